// The banner and the tiles: whether the site works, at a glance.
import { byId, element, fill } from './dom.js';
import { counted, sum, whole } from './format.js';

const VERDICTS = { ok: 'Working', degraded: 'Needs attention', down: 'Not working', starting: 'Waiting for radios' };
const RATE_SECONDS = 10;

export function showBanner(health, verdict, cause, alerts = 0) {
  byId('banner').className = health;
  fill(byId('verdict'), [verdict]);
  fill(byId('cause'), [cause]);
  byId('alarm').hidden = alerts === 0;
  byId('alarm').textContent = counted(alerts, 'alert');
  document.title = `${alerts ? `${counted(alerts, 'alert')} · ` : ''}${verdict} · dingo`;
}

function tile(title, value, note, health = '') {
  return element('div', `card ${health}`, element('p', 'note', title), element('p', 'toned', value), element('p', 'note', note));
}

function rate(seconds) {
  const latest = seconds.slice(-RATE_SECONDS);
  return whole(sum(latest) / Math.max(1, latest.length));
}

function mergerTile({ merger, mergerLosses }) {
  if (!merger) return tile('Merger', 'No answer', 'is it running, with the same key?', 'down');
  const lost = mergerLosses.shed + mergerLosses.droppedBySniffers;
  return lost ? tile('Merger', 'Losing frames', `${whole(lost)} copies lost lately`, 'degraded')
    : tile('Merger', 'Answers', 'subscribed to its stream', 'ok');
}

function overlapTile(zones) {
  const planned = zones.filter((zone) => 'cycleMs' in zone);
  if (planned.length === 0) return tile('Overlap', '–', 'no plan yet');
  const total = (key) => `${whole(sum(planned.map((zone) => zone[key])))} ms`;
  return tile('Overlap a cycle', total('overlapAfterMs'), `${total('overlapBeforeMs')} before planning`);
}

export function showSummary(status) {
  const { radios, stream, ongoingAlerts: alerts, ongoingFindings: findings } = status;
  showBanner(status.health, VERDICTS[status.health], status.cause, alerts);
  const having = (health) => radios.filter((radio) => radio.health === health).length;
  const worst = radios.length ? radios[0].health : '';
  const findingsHealth = findings ? 'degraded' : '';
  fill(byId('tiles'), [
    tile('Radios well', `${having('ok')} of ${radios.length}`, `in ${counted(status.zones.length, 'zone')}`, worst),
    mergerTile(status),
    tile('Unique frames', `${rate(stream.frames)}/s`, `from ${rate(stream.copies)} copies/s`),
    overlapTile(status.zones),
    tile('Findings', whole(findings), alerts ? `including ${counted(alerts, 'alert')}` : 'no alerts', alerts ? 'down' : findingsHealth),
  ]);
}

// The table of radios, and the short list of those that are unwell. The controller sends the worst first.
import { button, byId, element, fill } from './dom.js';
import { span, sum, whole } from './format.js';

const MOST_UNWELL = 5;

const stateOf = (radio) => element('span', 'toned', radio.state === 'ok' ? radio.health : radio.state);
const nameOf = (radio, reveal) => button('link', radio.id, `Show ${radio.id} of zone ${radio.zone}`, () => reveal(radio));

function offset({ clockOffsetUs, roundTripUs }) {
  if (clockOffsetUs === undefined) return ['–'];
  const sign = ['−', '', '+'][1 + Math.sign(Math.round(clockOffsetUs / 100))];
  return [sign + span(Math.abs(clockOffsetUs)), element('span', 'note', ` ±${span(roundTripUs / 2)}`)];
}

function scheduleOf(radio, pinned) {
  if (radio.health === 'down') return '–';
  if (pinned.has(radio.id)) return 'pinned';
  return radio.following ? 'planned' : 'its own';
}

function row(radio, pinned, reveal) {
  const drops = Object.entries(radio.dropped);
  return element('tr', radio.health,
    element('td', '', nameOf(radio, reveal)),
    element('td', '', stateOf(radio), element('p', 'note', radio.cause)),
    element('td', '', radio.zone),
    element('td', '', scheduleOf(radio, pinned)),
    element('td', 'number', ...offset(radio)),
    element('td', 'number', span(radio.switchUs)),
    element('td', 'number', whole(radio.captured)),
    element('td', 'number', whole(sum(drops.map(([, count]) => count))),
      ...drops.map(([reason, count]) => element('p', 'note', `${whole(count)} ${reason.replaceAll('_', ' ')}`))));
}

function showUnwell(radios, reveal) {
  const unwell = radios.filter((radio) => radio.health === 'down' || radio.health === 'degraded');
  const items = unwell.slice(0, MOST_UNWELL)
    .map((radio) => element('li', radio.health, nameOf(radio, reveal), stateOf(radio), element('bdi', '', radio.cause)));
  if (unwell.length > MOST_UNWELL) {
    const more = element('a', '', `And ${unwell.length - MOST_UNWELL} more`);
    more.href = '#radios-card';
    items.push(element('li', '', more));
  }
  byId('unwell-card').hidden = unwell.length === 0;
  fill(byId('unwell'), items);
}

export function showRadios(radios, pins, pager, reveal) {
  showUnwell(radios, reveal);
  const wanted = byId('radio-filter').value.trim().toLowerCase();
  const found = radios.filter((radio) => [radio.id, radio.zone, radio.state, radio.health]
    .some((text) => text.toLowerCase().includes(wanted)));
  const pinned = new Set(pins.map((pin) => pin.radio));
  fill(byId('radios'), pager.cut(found).map((radio) => row(radio, pinned, reveal)));
}

// Findings and alerts, each with its evidence and remedy.
import { call, explain } from './api.js';
import { channelName } from './channels.js';
import { byId, element, fill } from './dom.js';
import { span, whole } from './format.js';

const MOST_ENDED = 50;
const note = (text) => element('p', 'note', text);

function describe(finding) {
  const client = finding.client ? `, client ${finding.client}` : '';
  const since = new Date(finding.startUs / 1000).toLocaleString();
  const evidence = Object.entries(finding.evidence)
    .map(([name, value]) => `${name} ${Number(value).toLocaleString('en', { maximumFractionDigits: 2 })}`);
  return element('article', finding.alert ? 'down' : 'degraded',
    element('p', '', element('span', 'toned', `${finding.alert ? 'Alert: ' : ''}${finding.kind}`),
      ` ${finding.bssid}${client}, channel ${channelName(finding.mhz)}`),
    element('p', '', `${finding.explanation} ${finding.remedy}`.trim()),
    note(`Evidence: ${evidence.join(' · ')}`),
    note(`From ${since}, for ${span(finding.endUs - finding.startUs)}. Seen in zone ${finding.zone} by ${finding.radios.join(', ')}.`));
}

export function showFindings(status) {
  const rows = status.findings.map(describe);
  const unlisted = status.ongoingFindings - rows.length;
  if (unlisted > 0) rows.push(note(`And ${whole(unlisted)} more, which "amcontroller findings" lists.`));
  fill(byId('findings'), rows.length ? rows : [note('None is going on.')]);
}

export async function refreshEnded() {
  if (!byId('past').open) return;
  try {
    const { findings, more } = await call('GET', `findings?since=1d&limit=${MOST_ENDED}`);
    const rows = findings.filter((finding) => !finding.ongoing).map(describe);
    if (more) rows.push(note('"amcontroller findings" lists the older ones.'));
    fill(byId('ended'), rows.length ? rows : [note('None.')]);
  } catch (error) {
    fill(byId('ended'), [note(explain(error))]);
  }
}

// One cycle of every radio's schedule. Rows grow thinner as radios grow in number.
import { channelColour, channelName } from './channels.js';
import { box, byId, element, fill, surface, tone, write } from './dom.js';
import { counted, roundStep, shortened, sum, whole } from './format.js';

const AXIS = 18;
const NAMED_ROW = 13;
const ON_CHANNEL = '#14181d';

function drawRow(pen, radio, x, top, row, tones) {
  const height = row >= NAMED_ROW ? row - 2 : row;
  const mark = row >= NAMED_ROW ? Math.round(row / 6) : row;
  for (const { mhz, start, hears, end } of radio.visits) {
    box(pen, x(start), top, x(hears) - x(start), height, tones.line);
    box(pen, x(hears), top, x(end) - x(hears), height, channelColour(mhz));
    if (row >= NAMED_ROW && x(end) - x(hears) > 7 * channelName(mhz).length + 2) {
      write(pen, channelName(mhz), (x(hears) + x(end)) / 2, top + (height - mark) / 2 + 1, 'center', ON_CHANNEL);
    }
  }
  // On a thin row the mark covers the channel's colour, which must show through.
  pen.globalAlpha = row >= NAMED_ROW ? 1 : 0.45;
  pen.fillStyle = tones.ink;
  pen.beginPath();
  for (const { start, end } of radio.overlaps) pen.rect(x(start), top + height - mark, x(end) - x(start), mark);
  pen.fill();
  pen.globalAlpha = 1;
  if (radio.visits.length === 0 && row >= NAMED_ROW) {
    write(pen, `no schedule${radio.state === 'ok' ? '' : ` (${radio.state})`}`, x(0), top + height / 2, 'left', tones.faint);
  }
}

function showLegend(radios) {
  const channels = new Set(radios.flatMap((radio) => radio.visits.map((visit) => visit.mhz)));
  const keys = [...channels].sort((one, other) => one - other).map((mhz) => {
    const key = element('span', 'key');
    key.style.background = channelColour(mhz);
    return element('span', '', key, channelName(mhz));
  });
  fill(byId('legend'), keys.length === 0 ? [] : [element('span', 'note', 'Channel'), ...keys,
    element('span', '', element('span', 'key switching'), 'switching'),
    element('span', '', element('span', 'key overlap'), 'overlap with a neighbour')]);
}

function describePlan(zone, shown, named) {
  if (!zone.cycleMs) return 'No plan yet. Until there is one, each radio hops on its own.';
  const some = shown === zone.radios.length ? '' : `${shown} of `;
  return `${some}${counted(zone.radios.length, 'radio')} over one cycle. The latest plan took overlap from `
    + `${whole(zone.overlapBeforeMs)} to ${whole(zone.overlapAfterMs)} ms.${named ? '' : ' Click a row or filter to see names.'}`;
}

export function drawTimeline(zone, radios, select) {
  const row = radios.length <= 45 ? Math.max(NAMED_ROW + 2, Math.min(34, Math.floor(360 / radios.length)))
    : Math.max(1, Math.floor(520 / radios.length));
  const overlapMs = sum(zone.links.map((link) => link.overlapMs));
  const { canvas, pen, width } = surface('timeline', AXIS + row * radios.length,
    `Schedules of ${counted(radios.length, 'radio')}; the zone's overlap is ${overlapMs} ms`);
  const tones = Object.fromEntries(['line', 'ink', 'faint', 'down', 'degraded'].map((name) => [name, tone(name)]));
  const names = radios.map((radio) => shortened(radio.id, width < 500 ? 10 : 20));
  const left = 10 + Math.max(0, ...names.map((name) => pen.measureText(name).width));
  const cycleMs = zone.cycleMs || 1;
  const x = (ms) => left + ((width - left) * ms) / cycleMs;
  const step = roundStep(cycleMs, Math.max(1, width / 90));
  for (let ms = 0; zone.cycleMs && x(ms) < width - 50; ms += step) {
    box(pen, x(ms), 2, 1, AXIS - 4, tones.line);
    write(pen, `${whole(ms)} ms`, x(ms) + 4, 8, 'left', tones.faint);
  }
  const nameEvery = row >= NAMED_ROW ? 1 : Math.ceil(24 / row);
  radios.forEach((radio, i) => {
    drawRow(pen, radio, x, AXIS + i * row, row, tones);
    if (i % nameEvery === 0) write(pen, names[i], left - 8, AXIS + (i + 0.5) * row, 'right', tones[radio.health] || tones.ink);
  });
  fill(byId('plan'), [describePlan(zone, radios.length, row >= NAMED_ROW)]);
  showLegend(radios);

  const radioAt = (event) => radios[Math.floor((event.offsetY - AXIS) / row)];
  canvas.onclick = (event) => radioAt(event) && select(radioAt(event));
  canvas.onmousemove = (event) => {
    const radio = radioAt(event);
    const visit = radio && radio.visits.find(({ start, end }) => x(start) <= event.offsetX && event.offsetX < x(end));
    canvas.title = (radio ? radio.id : '') + (visit ? `: channel ${channelName(visit.mhz)} for ${visit.dwellMs} ms` : '');
  };
}

// The neighbour graph of one zone.
import { surface, tone, write } from './dom.js';
import { counted, shortened } from './format.js';
import { layOut } from './layout.js';

const MOST_NAMED = 40;
const MARGIN = 40;

function scale(values, room) {
  const least = Math.min(...values);
  const range = Math.max(...values) - least;
  return values.map((value) => MARGIN + (room - 2 * MARGIN) * (range < 1e-6 ? 0.5 : (value - least) / range));
}

export function drawGraph(zone, shown, select) {
  const { radios, links } = zone;
  const { canvas, pen, width, height } = surface('graph', radios.length > MOST_NAMED ? 500 : Math.min(390, 90 + 20 * radios.length),
    `${counted(radios.length, 'radio')}, ${counted(links.length, 'pair')} of neighbours`);
  const tones = Object.fromEntries(['ok', 'degraded', 'down', 'starting', 'ink', 'card', 'copies'].map((name) => [name, tone(name)]));
  const points = layOut(zone);
  const xs = scale(points.map((point) => point.x), width);
  const ys = scale(points.map((point) => point.y), height);
  const lit = new Set(shown);
  const cycleMs = zone.cycleMs || 1;
  for (const { one, other, overlapMs } of links) {
    pen.strokeStyle = overlapMs ? tones.ink : tones.copies;
    const strength = overlapMs ? 0.2 + overlapMs / cycleMs : 0.7;
    pen.globalAlpha = lit.has(one) && lit.has(other) ? Math.min(0.8, strength) : 0.06;
    pen.lineWidth = (radios.length > MOST_NAMED ? 0.6 : 1) + (4 * overlapMs) / cycleMs;
    pen.beginPath();
    pen.moveTo(xs[one.place], ys[one.place]);
    pen.lineTo(xs[other.place], ys[other.place]);
    pen.stroke();
  }
  radios.forEach((radio, i) => {
    const size = radios.length > MOST_NAMED && radio.health === 'ok' ? 2.5 : 6;
    Object.assign(pen, { globalAlpha: lit.has(radio) ? 1 : 0.25, fillStyle: tones[radio.health] });
    pen.beginPath();
    // The unwell differ in shape too, for those who cannot tell red from green.
    if (radio.health === 'ok') pen.arc(xs[i], ys[i], size, 0, 2 * Math.PI);
    else pen.rect(xs[i] - size, ys[i] - size, 2 * size, 2 * size);
    pen.fill();
  });
  Object.assign(pen, { globalAlpha: 1, strokeStyle: tones.card, lineWidth: 3, lineJoin: 'round', textAlign: 'center' });
  if (shown.length <= (radios.length > MOST_NAMED ? 1 : MOST_NAMED)) {
    for (const { id, place } of shown) {
      pen.strokeText(shortened(id, 12), xs[place], ys[place] - 13);
      write(pen, shortened(id, 12), xs[place], ys[place] - 13, 'center', tones.ink);
    }
  }

  const radioAt = (event) => {
    const gaps = radios.map((_, i) => Math.hypot(xs[i] - event.offsetX, ys[i] - event.offsetY));
    return radios[gaps.indexOf(Math.min(14, ...gaps))];
  };
  canvas.onclick = (event) => select(radioAt(event));
  canvas.onmousemove = (event) => {
    const radio = radioAt(event);
    canvas.title = radio ? `${radio.id}: ${radio.state}, ${counted(radio.neighbors.length, 'neighbour')}` : '';
  };
}

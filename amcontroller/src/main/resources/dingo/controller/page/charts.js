// The merged stream: its rate over time, its receivers per frame, and its channels.
import { channelColour, channelName } from './channels.js';
import { box, surface, tone, write } from './dom.js';
import { compact, roundStep, sum } from './format.js';

const HEIGHT = 140;
const LEFT = 40;
const TOP = 8;
const FLOOR = HEIGHT - 20;

/** Draws the grid, and returns what it takes to draw on it. */
function plot(id, description, highest, label) {
  const { pen, width } = surface(id, HEIGHT, description);
  const step = roundStep(highest, 4);
  const top = Math.max(1, Math.ceil(highest / step)) * step;
  const y = (value) => FLOOR - (value / top) * (FLOOR - TOP);
  for (let value = 0; value <= top; value += step) {
    box(pen, LEFT, Math.round(y(value)), width - LEFT, 1, tone('line'));
    write(pen, label(value), LEFT - 5, y(value), 'right', tone('faint'));
  }
  if (highest === 0) write(pen, 'No frames', (LEFT + width) / 2, FLOOR / 2, 'center', tone('faint'));
  return { pen, y, room: width - LEFT };
}

function drawRates({ frames, copies }) {
  const { pen, y, room } = plot('rates', 'Unique frames and copies each second', Math.max(0, ...copies), compact);
  const minutes = Math.max(1, Math.ceil(frames.length / 60));
  for (const [seconds, colour] of [[copies, 'copies'], [frames, 'unique']]) {
    pen.beginPath();
    seconds.forEach((value, i) => pen.lineTo(LEFT + room * (1 - (seconds.length - 1 - i) / (60 * minutes)), y(value)));
    Object.assign(pen, { strokeStyle: tone(colour), lineWidth: 2, lineJoin: 'round' });
    pen.stroke();
  }
  write(pen, `${minutes} min ago`, LEFT, FLOOR + 12, 'left', tone('faint'));
  write(pen, 'now', LEFT + room, FLOOR + 12, 'right', tone('faint'));
}

function drawBars(id, bars, label) {
  const description = bars.map((bar) => `${bar.name}: ${label(bar.value)}`).join(', ');
  const { pen, y, room } = plot(id, description, Math.max(0, ...bars.map((bar) => bar.value)), label);
  const pitch = room / bars.length;
  const thickness = Math.min(44, pitch * 0.76);
  const widest = Math.max(...bars.map((bar) => pen.measureText(bar.name).width));
  const labelEvery = Math.ceil((widest + 4) / pitch);
  bars.forEach((bar, i) => {
    const middle = LEFT + (i + 0.5) * pitch;
    box(pen, middle - thickness / 2, y(bar.value), thickness, FLOOR - y(bar.value), bar.colour);
    if (i % labelEvery === 0) write(pen, bar.name, middle, FLOOR + 12, 'center', tone('faint'));
  });
}

export function drawCharts({ stream, channelNames }) {
  drawRates(stream);
  const frames = Math.max(1, sum(stream.receivers));
  drawBars('receivers', stream.receivers.map((count, i, all) => ({
    name: `${i + 1}${i === all.length - 1 ? '+' : ''}`, value: (100 * count) / frames, colour: tone('unique'),
  })), (share) => `${Math.round(share)}%`);
  drawBars('traffic', Object.keys(channelNames).map(Number).map((mhz) => ({
    name: channelName(mhz), value: stream.channels[mhz] || 0, colour: channelColour(mhz),
  })), compact);
}

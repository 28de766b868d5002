// Numbers, times and names as people read them.
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const UNITS = [['days', 86400], ['h', 3600], ['min', 60]];

export const whole = (number) => Math.round(number).toLocaleString('en');
export const compact = (number) => COMPACT.format(number);
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
export const counted = (number, noun) => `${whole(number)} ${noun}${number === 1 ? '' : 's'}`;
export const shortened = (name, most) => (name.length > most ? `${name.slice(0, most / 2 - 1)}…${name.slice(-most / 2)}` : name);

export function span(us) {
  const seconds = us / 1e6;
  if (seconds < 1) return `${(us / 1000).toFixed(1)} ms`;
  const [unit, size] = UNITS.find(([, length]) => seconds >= 2 * length) || ['s', 1];
  return `${whole(seconds / size)} ${unit}`;
}

/** A round step that cuts the range into at most so many parts. */
export function roundStep(range, parts) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, range / parts)));
  return power * [1, 2, 5, 10].find((factor) => power * factor * parts >= range);
}

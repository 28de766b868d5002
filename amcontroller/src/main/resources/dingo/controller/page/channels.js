// Each channel's name and colour. A channel keeps its colour for as long as the page is open.
const PALETTE = ['#6aa9e9', '#f5a54a', '#6cc486', '#ee8080', '#b79ae6', '#e6d05a', '#5fcfd0', '#ef9fcd', '#bd9a78',
  '#b5d66b', '#a9bdd4', '#f7c9a3'];
const GOLDEN_ANGLE = 137.5;
const colours = new Map();
let names = {};

export const channelName = (mhz) => names[mhz] || String(mhz);

export function channelColour(mhz) {
  if (!colours.has(mhz)) colours.set(mhz, PALETTE[colours.size] || `hsl(${colours.size * GOLDEN_ANGLE} 55% 68%)`);
  return colours.get(mhz);
}

export function learnChannels(channelNames) {
  names = channelNames;
  Object.keys(names).map(Number).forEach(channelColour);
}

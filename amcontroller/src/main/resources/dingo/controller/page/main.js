// Polls the controller, holds what the operator has chosen, and has each part of the page drawn.
import { call, explain, hasToken, keepToken } from './api.js';
import { learnChannels } from './channels.js';
import { drawCharts } from './charts.js';
import { byId, fill } from './dom.js';
import { refreshEnded, showFindings } from './findings.js';
import { shortened } from './format.js';
import { drawGraph } from './graph.js';
import { createPager } from './pager.js';
import { showRadios } from './radios.js';
import { showSteering, wireSteering } from './steering.js';
import { showBanner, showSummary } from './summary.js';
import { drawTimeline } from './timeline.js';
import { buildZone } from './zone.js';

const POLL_MS = 2000;
const SCHEDULE_ROWS = 30;
const schedulePager = createPager('schedule-pages', SCHEDULE_ROWS, render);
const radioPager = createPager('radio-pages', 25, render);
const chosen = { zone: '', radio: '' };
let site = null;
let timer = 0;
let polls = 0;

function select(radio) {
  chosen.radio = radio && radio.id !== chosen.radio ? radio.id : '';
  byId('zone-filter').value = '';
  schedulePager.rewind();
}

function reveal(radio) {
  Object.assign(chosen, { zone: radio.zone, radio: radio.id });
  byId('zone-filter').value = '';
  byId('schedules-card').scrollIntoView();
  poll();
}

function showZone({ status, zone }) {
  fill(byId('zone'), status.zones.map((each) => new Option(`${shortened(each.zone, 24)} (${each.radios})`, each.zone)));
  byId('zone').value = zone.zone;
  byId('zone-choice').hidden = status.zones.length < 2;
  const selected = zone.radios.find((radio) => radio.id === chosen.radio);
  const wanted = byId('zone-filter').value.trim().toLowerCase();
  const shown = selected ? [selected, ...selected.neighbors] : zone.radios.filter((radio) => radio.id.toLowerCase().includes(wanted));
  byId('unselect').hidden = !selected;
  byId('unselect').textContent = `${shortened(chosen.radio, 20)} and its neighbours ×`;
  const many = shown.length > SCHEDULE_ROWS;
  const paged = many && !byId('all').checked;
  byId('all-choice').hidden = !many;
  byId('schedule-pages').hidden = !paged;
  drawTimeline(zone, paged ? schedulePager.cut(shown) : shown, select);
  drawGraph(zone, shown, select);
}

function render() {
  if (!site) return;
  const empty = site.status.radios.length === 0;
  byId('site').hidden = false;
  byId('site').classList.toggle('empty', empty);
  byId('welcome').hidden = !empty;
  learnChannels(site.status.channelNames);
  showRadios(site.status.radios, site.pins, radioPager, reveal);
  showFindings(site.status);
  showSteering(site, poll);
  if (site.zone) showZone(site);
  drawCharts(site.status);
}

async function load() {
  const [status, { foci }, { pins }] = await Promise.all(['status', 'focus', 'pins'].map((path) => call('GET', path)));
  const inView = status.zones.find((each) => each.zone === chosen.zone) || status.zones[0];
  const schedules = inView && await call('GET', `schedules?zone=${encodeURIComponent(inView.zone)}`);
  return { status, foci, pins, zone: schedules && buildZone(schedules, status.radios), at: new Date() };
}

function showLoss(error) {
  if (error.status === 401) {
    showBanner('starting', 'Token needed', hasToken() ? 'the controller did not accept that token' : '');
  } else {
    const kept = site ? ` What you see is from ${site.at.toLocaleTimeString()}.` : '';
    showBanner('down', 'No contact', `${explain(error)}; still trying.${kept}`);
  }
}

/** Of polls that overlap, only the latest counts. */
function poll() {
  clearTimeout(timer);
  const number = ++polls;
  load().then((loaded) => ({ loaded }), (error) => ({ error })).then((outcome) => number === polls && settle(outcome));
}

function settle({ loaded, error }) {
  timer = setTimeout(poll, POLL_MS);
  byId('site').classList.toggle('stale', !loaded);
  byId('login').hidden = !error || error.status !== 401;
  if (error) {
    showLoss(error);
    return;
  }
  site = loaded;
  showSummary(site.status);
  render();
  refreshEnded();
}

byId('login').onsubmit = (event) => {
  event.preventDefault();
  keepToken(event.target.elements.token.value.trim());
  event.target.reset();
  poll();
};
byId('zone').onchange = (event) => {
  Object.assign(chosen, { zone: event.target.value, radio: '' });
  poll();
};
byId('zone-filter').oninput = () => {
  chosen.radio = '';
  schedulePager.rewind();
};
byId('radio-filter').oninput = radioPager.rewind;
byId('all').onchange = render;
byId('unselect').onclick = () => select(null);
byId('past').ontoggle = refreshEnded;
window.onresize = render;
matchMedia('(prefers-color-scheme: dark)').onchange = render;
wireSteering(poll);
poll();

// Adds and removes foci and pins. The controller checks the values, and its words are shown as they are.
import { call, explain } from './api.js';
import { channelName } from './channels.js';
import { button, byId, element, fill } from './dom.js';
import { span } from './format.js';

async function change(form, refresh, ...request) {
  const output = form.querySelector('output');
  try {
    await call(...request);
    output.textContent = '';
    refresh();
    return true;
  } catch (error) {
    output.textContent = explain(error);
    return false;
  }
}

function entry(text, { remainingMs }, remove) {
  const left = remainingMs === undefined ? 'until removed' : `${span(remainingMs * 1000)} left`;
  return element('li', '', element('span', '', text), element('span', 'note', left), remove);
}

export function showSteering({ foci, pins, status }, refresh) {
  const remover = (form, name, path) => button('', 'Remove', `Remove ${name}`, () => change(byId(form), refresh, 'DELETE', path));
  fill(byId('foci'), foci.map((focus) => entry(`${focus.filter}, weight ${focus.weight}`, focus,
    remover('focus', `focus ${focus.id}`, `focus/${focus.id}`))));
  fill(byId('pins'), pins.map((pin) => entry(`${pin.radio} on channel ${channelName(pin.mhz)}`, pin,
    remover('pin', `the pin of ${pin.radio}`, `pins/${encodeURIComponent(pin.radio)}`))));
  fill(byId('radio-ids'), status.radios.filter((radio) => radio.state !== 'gone').map((radio) => new Option('', radio.id)));
}

export function wireSteering(refresh) {
  for (const [form, path] of [[byId('focus'), 'focus'], [byId('pin'), 'pins']]) {
    form.onsubmit = async (event) => {
      event.preventDefault();
      const given = [...new FormData(form)].filter(([, value]) => value.trim() !== '');
      if (await change(form, refresh, 'POST', path, Object.fromEntries(given))) form.reset();
    };
  }
}

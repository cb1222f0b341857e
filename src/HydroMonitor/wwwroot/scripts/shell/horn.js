// Sounds while an alarm waits to be acknowledged, or the service is lost. Silence lasts until something new happens.

import { priorities } from '../alarms/order.js';
import { redraw, state } from '../core/state.js';

const repeat = 3000;
const audio = new AudioContext();

/** @type {Set<string>} */
let silenced = new Set();
let timer = 0;

/** An escalation is new, so the annunciation is part of the name. */
const causes = () => [
  ...state.lost || state.pulse?.stale ? [{ name: 'blind', pips: 3 }] : [],
  ...state.alarms.filter(alarm => alarm.state === 'unacknowledged')
    .map(alarm => ({ name: `${alarm.id} ${alarm.annunciation}`, pips: priorities.length - priorities.indexOf(alarm.priority) })),
];

const loudest = () => Math.max(0, ...causes().filter(cause => !silenced.has(cause.name)).map(cause => cause.pips));

/** The more urgent, the more pips and the higher. */
function sound() {
  const pips = audio.state === 'running' ? loudest() : 0;
  for (let pip = 0; pip < pips; pip++) {
    const start = audio.currentTime + (pip * 0.22);
    const [tone, volume] = [new OscillatorNode(audio, { type: 'triangle', frequency: 400 + (120 * pips) }), new GainNode(audio)];
    volume.gain.setValueAtTime(0.4, start).exponentialRampToValueAtTime(0.01, start + 0.18);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 0.18);
  }
}

export const horn = {
  isSounding: () => loudest() > 0,

  /** A browser plays nothing until someone has touched the page. */
  isBlocked: () => audio.state !== 'running',

  silence() {
    silenced = new Set(causes().map(cause => cause.name));
    redraw();
  },

  update() {
    silenced = new Set(causes().map(cause => cause.name).filter(name => silenced.has(name)));
    if (!horn.isSounding()) {
      clearInterval(timer);
      timer = 0;
    } else if (timer === 0) {
      sound();
      timer = setInterval(sound, repeat);
    }
  },
};

audio.addEventListener('statechange', redraw);
for (const gesture of ['click', 'keydown']) {
  addEventListener(gesture, () => audio.resume());
}

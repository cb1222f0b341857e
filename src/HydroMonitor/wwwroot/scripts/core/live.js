// Listens to the live feed. The link's health is the age of the last pulse, never the socket's state.

import { byUrgency, nested } from '../alarms/order.js';
import { redraw, state } from './state.js';

/** @import { Alarm } from './types.js' */

/** The service sends a pulse every second. */
const patience = 3500;
const retry = 2000;

/**
 * @param {() => void} onAlarms
 * @param {() => void} onPulse
 * @param {() => void} onRefused The service answered, but not with the feed: the session may have ended.
 */
export function listen(onAlarms, onPulse, onRefused) {
  /** @type {EventSource | undefined} */
  let feed;
  let watchdog = 0;
  /** @type {Map<number, Alarm>} */
  const open = new Map();

  /** @param {{ complete: boolean, changed: Alarm[], closed: number[] }} news */
  function apply({ complete, changed, closed }) {
    (complete ? [...open.keys()] : closed).forEach(id => open.delete(id));
    changed.forEach(alarm => open.set(alarm.id, alarm));
    state.alarms = nested(open).sort(byUrgency);
  }

  function connect() {
    feed?.close();
    feed = new EventSource('/api/v1/live');
    feed.addEventListener('alarms', event => {
      apply(JSON.parse(event.data));
      onAlarms();
    });
    feed.addEventListener('pulse', event => {
      state.pulse = JSON.parse(event.data);
      state.lost = false;
      expectPulse(patience);
      onPulse();
    });
    feed.addEventListener('error', () => feed?.readyState === EventSource.CLOSED && onRefused());
  }

  /** @param {number} within */
  function expectPulse(within) {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => {
      state.lost = true;
      redraw();
      connect();
      expectPulse(retry);
    }, within);
  }

  connect();
  expectPulse(patience);
}

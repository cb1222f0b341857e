// Times are the plant's: its clock and its zone, whatever this computer is set to.

import { state } from './state.js';

/** In milliseconds. */
export const hour = 3_600_000;

/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();

/** @param {string} timeZone */
function createFormat(timeZone) {
  /** @type {Intl.DateTimeFormatOptions} */
  const options = { dateStyle: 'short', timeStyle: 'medium' };
  try {
    return new Intl.DateTimeFormat('sv-SE', { ...options, timeZone });
  } catch {
    // The browser does not know the zone; the clock then says that it shows UTC.
    return new Intl.DateTimeFormat('sv-SE', { ...options, timeZone: 'UTC' });
  }
}

// Swedish is the locale that writes ISO 8601.
function format() {
  const wanted = state.pulse?.time_zone ?? 'UTC';
  const known = formats.get(wanted) ?? createFormat(wanted);
  formats.set(wanted, known);
  return known;
}

export const zone = () => format().resolvedOptions().timeZone;

/** In milliseconds since 1970. */
export const now = () => state.pulse ? Date.parse(state.pulse.time) : Date.now();

/** "2026-03-14 09:26:53". @param {string | number} time */
export const dateAndTime = time => format().format(new Date(time));

/** The time of day, with the date unless it is today's. @param {string | number} time */
export function moment(time) {
  const full = dateAndTime(time);
  return full.slice(0, 10) === dateAndTime(now()).slice(0, 10) ? full.slice(11) : full;
}

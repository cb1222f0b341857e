// What every page shares, and the way to ask for the screen to be drawn again.

/** @import { Alarm, AlarmKind, Pulse, Session } from './types.js' */

export const state = {
  /** @type {Session | null} */
  session: null,

  /** @type {Pulse | null} */
  pulse: null,

  /** Worst first. @type {Alarm[]} */
  alarms: [],

  /** What each kind of alarm means. @type {Map<string, AlarmKind>} */
  kinds: new Map(),

  /** Nothing has come from the service for too long. */
  lost: false,

  /** Why the page's own values have stopped arriving, if they have. @type {string | null} */
  trouble: null,
};

/** An empty list is good news only while the feed vouches for it. @param {string} goodNews */
export const unlessUnknown = goodNews => state.lost || state.pulse === null ? 'Alarms are not known.' : goodNews;

const changes = new EventTarget();

export const redraw = () => changes.dispatchEvent(new Event('redraw'));

/** @param {() => void} draw */
export const onRedraw = draw => changes.addEventListener('redraw', draw);

/** Has the page fetch its values without waiting for the next pulse. */
export const refreshNow = () => changes.dispatchEvent(new Event('refresh'));

/** @param {() => void} refresh */
export const onRefresh = refresh => changes.addEventListener('refresh', refresh);

/** Whether the user has a role, or one above it. The service checks again. @param {'operator' | 'engineer'} role */
export const may = role => state.session?.role === 'engineer' || state.session?.role === role;

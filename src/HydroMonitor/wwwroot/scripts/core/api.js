// The routes that the console uses.

import { Refusal, request } from './http.js';

/** @import { Alarm, AlarmEvent, AlarmKind, AlarmRecord, Figures, Session } from './types.js' */
/** @import { LineDetail, LineList, Protection, ProtectionEvent, Trend, Trip } from './types.js' */
/** @typedef {{ from: number, to: number }} Range In milliseconds since 1970. */

const root = '/api/v1';

/** Live values that take longer than this are stale, and must be shown so. */
const live = { patience: 3500 };

/** @type {typeof request} */
const call = (path, options) => request(root + path, options).catch(error => {
  if (error instanceof Refusal && error.status === 401) {
    location.assign(`/sign-in${location.hash}`);
  }

  throw error;
});

/** The token is fetched each time, since signing in on another tab changes it. @param {string} path @param {object} body */
const send = async (path, body, method = 'POST') => call(path, { method, body, token: (await api.session()).antiforgery_token });

/** @param {Record<string, string | number | null | undefined>} fields */
const query = fields =>
  new URLSearchParams(Object.entries(fields).filter(([, field]) => field).map(([name, field]) => [name, String(field)]));

/** @param {Range} range */
const between = ({ from, to }) => ({ from: new Date(from).toISOString(), to: new Date(to).toISOString() });

/** @param {string} line */
const linePath = line => `/lines/${encodeURIComponent(line)}`;

export const api = {
  /** @returns {Promise<Session>} */
  session: () => call('/session'),

  signOut: () => send('/session', {}, 'DELETE'),

  /** Worst first. @param {string} find @param {number} limit @returns {Promise<LineList>} */
  lines: (find, limit) => call(`/lines?${query({ find, limit })}`, live),

  /** @returns {Promise<string[]>} */
  lineNames: async () => (await call('/line-names')).names,

  /** @param {string} line @returns {Promise<LineDetail>} */
  line: line => call(linePath(line), live),

  /** @param {string} line @param {string[]} signals @param {Range} range @param {number} points @returns {Promise<Trend>} */
  trend: (line, signals, range, points) =>
    call(`${linePath(line)}/trend?${query({ ...between(range), points })}&${new URLSearchParams(signals.map(name => ['signal', name]))}`),

  /** @param {string} line */
  relearn: line => send(`${linePath(line)}/relearn`, {}),

  /** @param {string} line @returns {Promise<Protection | undefined>} */
  protection: async line => (await call(`/protection?${query({ line })}`, live)).lines[0],

  /** Newest first. @param {{ line?: string, before?: number, limit: number }} filter @returns {Promise<ProtectionEvent[]>} */
  protectionJournal: async filter => (await call(`/protection/journal?${query(filter)}`)).entries,

  /** @param {Trip} trip @param {{ reason?: string, override_s?: number }} body */
  resetTrip: (trip, body) => send(`/protection/trips/${trip.id}/reset`, body),

  /** @returns {Promise<AlarmKind[]>} */
  kinds: async () => (await call('/alarm-kinds')).kinds,

  /** @param {number} id @returns {Promise<AlarmRecord>} */
  alarm: id => call(`/alarms/${id}`, live),

  /** @param {Alarm} alarm @param {string} verb @param {object} body */
  command: (alarm, verb, body) => send(`/alarms/${alarm.id}/${verb}`, body),

  /** @param {Alarm[]} alarms */
  acknowledge: alarms => send('/alarms/acknowledge', { alarms: alarms.map(({ id, annunciation }) => ({ id, annunciation })) }),

  /**
   * Newest first.
   * @param {{ line?: string, kind?: string, before?: number, limit?: number }} filter @param {Range} [range]
   * @returns {Promise<{ events: AlarmEvent[], next_before: number | null }>}
   */
  journal: (filter, range) => call(`/alarm-events?${query({ ...filter, ...range && between(range) })}`),

  /** @param {Range} range @returns {Promise<Figures>} */
  figures: range => call(`/alarm-figures?${query(between(range))}`),
};

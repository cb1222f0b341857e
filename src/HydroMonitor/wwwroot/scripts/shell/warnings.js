// Says, so that nobody can miss it, when what is on the screen is not what is in the plant.

import { h } from '../core/dom.js';
import { state } from '../core/state.js';
import { moment } from '../core/time.js';

/** @param {string} title @param {string} text */
const warning = (title, text) => h('div.warning', { key: title, role: 'alert' }, h('strong', {}, title), h('span', {}, text));

/** No value on the screen can be trusted. */
export const isStale = () => state.lost || state.trouble !== null || state.pulse?.stale === true;

export function warnings() {
  const { pulse, lost, trouble } = state;
  if (lost) {
    return warning('Connection lost', `${pulse ? `Values and alarms are as they were at ${moment(pulse.time)}. ` : ''}Trying again.`);
  }

  if (pulse?.stale) {
    return warning('Values are stale', pulse.scanned_at ? `The last scan was at ${moment(pulse.scanned_at)}.` : 'There has been no scan.');
  }

  if (trouble !== null) {
    return warning('This page is not up to date', trouble);
  }

  const [first, ...others] = pulse?.lost_sources ?? [];
  return first && warning(`No data from ${first.name}${others.length > 0 ? ` and ${others.length} more` : ''}`, first.problem ?? '');
}

// What alarms, their states and their changes are called on the screen.

import { words } from '../core/format.js';
import { state } from '../core/state.js';

/** @import { AlarmKey, AlarmState } from '../core/types.js' */

/** @param {string} kind */
export const kindName = kind => state.kinds.get(kind)?.title ?? words(kind);

/** "Plugging · PT102..PT103". @param {AlarmKey} alarm */
export const alarmName = ({ kind, location }) => kindName(kind) + (location === null ? '' : ` · ${location}`);

/** @param {AlarmState} name */
export const stateName = name => name === 'returned-unacknowledged' ? 'Returned, unacknowledged' : words(name);

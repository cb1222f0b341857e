// Alarms as rows, each with its consequences under it.

import { h } from '../core/dom.js';
import { words } from '../core/format.js';
import { links } from '../core/links.js';
import { moment } from '../core/time.js';
import { cell, table } from '../parts/layout.js';
import { priorityMark } from '../parts/priority.js';
import { acknowledgeButton } from './commands.js';
import { alarmName, stateName } from './names.js';
import { isActive } from './order.js';

/** @import { Alarm } from '../core/types.js' */
/** @typedef {{ namesLine?: boolean, advises?: boolean, selected?: number }} Options */

/** @param {string | null} line */
export const lineLink = line => line === null ? h('span.muted', {}, 'Site') : h('a', { href: links.line(line) }, line);

/** @param {Alarm} alarm */
const stateOf = ({ state, hold }) => hold?.until ? `${stateName(state)} until ${moment(hold.until)}` : stateName(state);

/** @param {Alarm} alarm @param {boolean} isConsequence @param {Options} options */
const row = (alarm, isConsequence, { namesLine = true, advises = false, selected }) =>
  h('tr', { key: alarm.id, class: `${alarm.state} ${isConsequence ? 'consequence' : ''}`, 'aria-current': alarm.id === selected && 'true' },
    h('td.priority', {}, priorityMark(alarm), h('span', {}, words(alarm.priority))),
    h('td.what', {},
      h('a.row-link', { href: links.alarm(alarm.id) }, isConsequence && '↳ ', alarmName(alarm)),
      h('p', {}, alarm.hold ? `${alarm.hold.user}: ${alarm.hold.reason}` : alarm.evidence),
      advises && !isConsequence && isActive(alarm) && h('p.advice', {}, alarm.action)),
    namesLine && cell(lineLink(alarm.line)),
    h('td.when', {}, h('div.state', {}, stateOf(alarm)), h('div.time.muted', {}, `raised ${moment(alarm.raised_at)}`)),
    h('td.number', {}, acknowledgeButton(alarm)));

/** @param {Alarm[]} alarms @param {Options} [options] */
export const alarmTable = (alarms, options = {}) => h('div.alarms', {}, table(
  ['Priority', 'Alarm', ...options.namesLine === false ? [] : ['Line'], 'State', ''],
  alarms.flatMap(alarm => [row(alarm, false, options), ...alarm.consequences.map(effect => row(effect, true, options))])));

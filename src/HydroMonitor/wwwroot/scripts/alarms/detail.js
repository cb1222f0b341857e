// One alarm: the evidence, what to do, and what has been done.

import { h } from '../core/dom.js';
import { duration, words } from '../core/format.js';
import { links } from '../core/links.js';
import { state } from '../core/state.js';
import { moment } from '../core/time.js';
import { facts } from '../parts/layout.js';
import { priorityMark } from '../parts/priority.js';
import { value } from '../parts/values.js';
import { commandButtons } from './commands.js';
import { lineLink } from './list.js';
import { alarmName, stateName } from './names.js';

/** @import { Content } from '../core/dom.js' */
/** @import { AlarmEvent, AlarmRecord } from '../core/types.js' */

/** @param {string} title @param {Content} content @param {string} [style] */
const section = (title, content, style) => h('section', { key: title, class: style }, h('h3', {}, title), content);

/** @param {AlarmEvent} event */
const historyItem = ({ sequence, time, change, user, reason }) => h('li', { key: sequence },
  h('span.time.muted', {}, moment(time)),
  h('span', {}, words(change), user !== null && ` by ${user}`, reason !== null && [': ', h('span.comment', {}, reason)]));

/** @param {AlarmRecord} record */
export function alarmDetail({ alarm, inputs, events }) {
  const kind = state.kinds.get(alarm.kind);
  return h('section.panel.detail', { key: alarm.id, 'aria-label': 'Alarm detail' },
    h('header', {}, priorityMark(alarm), h('h2', {}, alarmName(alarm)), h('a', { href: links.alarms }, 'Close')),
    h('p.muted', {}, lineLink(alarm.line), ` · ${words(alarm.priority)} priority · ${stateName(alarm.state)}`,
      alarm.cause_id !== null && [' · ', h('a', { href: links.alarm(alarm.cause_id) }, 'see its cause')]),
    section('Evidence', h('p.lead', {}, alarm.evidence)),
    section(kind ? `Action, within ${duration(kind.time_to_respond_s)}` : 'Action', h('p.lead', {}, alarm.action), 'action'),
    h('div.together', {}, commandButtons(alarm)),
    kind && [section('Likely cause', h('p', {}, kind.cause)), section('If nothing is done', h('p', {}, kind.consequence))],
    section('History', h('ol.history', {}, events.map(historyItem))),
    inputs.length > 0 && h('details', {},
      h('summary', {}, 'Inputs when it was raised'),
      facts(inputs.map(input => [input.name, value(input.value, { symbol: input.unit, factor: 1, offset: 0 })]))),
    alarm.line !== null && h('p.together', {},
      h('a.button', { href: links.trendsOf(alarm.line, alarm.id) }, 'Trends'),
      h('a.button', { href: links.report(alarm.id), target: '_blank' }, 'Incident report')));
}

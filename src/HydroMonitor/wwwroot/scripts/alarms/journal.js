// Every change to every alarm: who, when and why.

import { api } from '../core/api.js';
import { h, valueOf } from '../core/dom.js';
import { words } from '../core/format.js';
import { messageOf } from '../core/http.js';
import { links } from '../core/links.js';
import { paced } from '../core/pace.js';
import { state } from '../core/state.js';
import { dateAndTime } from '../core/time.js';
import { button, cell, empty, panel, searchBox, selector, table } from '../parts/layout.js';
import { priorityMark } from '../parts/priority.js';
import { lineLink } from './list.js';
import { alarmName } from './names.js';
import { alarmsHeading } from './page.js';

/** @import { AlarmEvent, Page } from '../core/types.js' */

/** @param {AlarmEvent} event */
function row(event) {
  const sounded = event.change === 'raised' || event.change === 'escalated';
  return h('tr', { key: event.sequence },
    h('td.time', {}, dateAndTime(event.time)),
    h('td.time', {}, words(event.change)),
    h('td.time', {}, h('a.row-link.worst', { href: links.alarm(event.alarm_id) },
      priorityMark({ priority: event.priority, state: sounded ? undefined : 'normal' }), alarmName(event))),
    h('td.time', {}, lineLink(event.line)),
    cell(event.user),
    h('td.comment', { class: event.reason === null && 'muted' }, event.reason ?? (sounded && event.evidence)));
}

/** @returns {Page} */
export function journalPage() {
  const filter = { line: '', kind: '' };
  /** Where each page after the first starts. @type {number[]} */
  let starts = [];
  const journal = paced(2000, () => api.journal({ ...filter, before: starts.at(-1) }));

  /** @param {Partial<typeof filter>} change @param {number[]} pages */
  function show(change, pages = []) {
    Object.assign(filter, change);
    starts = pages;
    journal.now();
  }

  function view() {
    const { events = [], next_before: older = null } = journal.latest ?? {};
    /** @type {[string, string][]} */
    const kinds = [...state.kinds.values()].map(({ kind, title }) => [kind, title]);
    return [
      alarmsHeading('Journal',
        searchBox('A line’s name', { onchange: event => show({ line: valueOf(event).trim() }) }),
        selector('Kind', [['', 'Every kind'], ...kinds], filter.kind, kind => show({ kind }))),
      panel('Journal', { class: 'journal' },
        events.length > 0
          ? table(['Time', 'Change', 'Alarm', 'Line', 'By', 'Reason or evidence'], events.map(row))
          : empty(journal.failure ? messageOf(journal.failure) : journal.latest ? 'Nothing has been journaled.' : 'Loading…'),
        h('div.buttons', {},
          starts.length > 0 && button('Newer', () => show({}, starts.slice(0, -1))),
          older !== null && button('Older', () => show({}, [...starts, older])))),
    ];
  }

  return { title: 'Alarm journal', view, refresh: async () => journal.tick() };
}

// Every change to every alarm: who, when and why.

import { api } from '../core/api.js';
import { h, valueOf } from '../core/dom.js';
import { words } from '../core/format.js';
import { links } from '../core/links.js';
import { state } from '../core/state.js';
import { dateAndTime } from '../core/time.js';
import { cell, panel, searchBox, selector } from '../parts/layout.js';
import { priorityMark } from '../parts/priority.js';
import { lineLink } from './list.js';
import { alarmName } from './names.js';
import { alarmsHeading } from './page.js';
import { pager } from './pager.js';

/** @import { AlarmEvent, Page } from '../core/types.js' */

/** @param {AlarmEvent} event */
function row(event) {
  const sounded = event.change === 'raised' || event.change === 'escalated';
  return h('tr', { key: event.sequence },
    h('td.time', {}, dateAndTime(event.time)),
    h('td.unbroken', {}, words(event.change)),
    h('td.unbroken', {}, h('a.row-link.worst', { href: links.alarm(event.alarm_id) },
      priorityMark({ priority: event.priority, state: sounded ? undefined : 'normal' }), alarmName(event))),
    h('td.unbroken', {}, lineLink(event.line)),
    cell(event.user),
    h('td.comment', { class: event.reason === null && 'muted' }, event.reason ?? (sounded && event.evidence)));
}

/** @returns {Page} */
export function journalPage() {
  const filter = { line: '', kind: '' };
  const journal = pager(['Time', 'Change', 'Alarm', 'Line', 'By', 'Reason or evidence'], row, async before => {
    const page = await api.journal({ ...filter, before });
    return { entries: page.events, older: page.next_before };
  });

  /** @param {Partial<typeof filter>} change */
  function narrow(change) {
    Object.assign(filter, change);
    journal.rewind();
  }

  function view() {
    /** @type {[string, string][]} */
    const kinds = [...state.kinds.values()].map(({ kind, title }) => [kind, title]);
    const nothing = filter.line ? 'Nothing matches. A line needs its exact name.'
      : filter.kind ? 'Nothing matches.' : 'Nothing has been journaled.';
    return [
      alarmsHeading('Journal',
        searchBox('A line’s exact name', { onchange: event => narrow({ line: valueOf(event).trim() }) }),
        selector('Kind', [['', 'Every kind'], ...kinds], filter.kind, kind => narrow({ kind }))),
      panel('Journal', {}, journal.view(nothing)),
    ];
  }

  return { title: 'Alarm journal', view, refresh: journal.refresh };
}

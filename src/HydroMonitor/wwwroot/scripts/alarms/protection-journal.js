// Every trip, reset and write to a PLC.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { wholeOrFigure, words } from '../core/format.js';
import { links } from '../core/links.js';
import { dateAndTime } from '../core/time.js';
import { cell, numberCell, panel } from '../parts/layout.js';
import { lineLink } from './list.js';
import { alarmsHeading } from './page.js';
import { pager } from './pager.js';

/** @import { Page, ProtectionEvent } from '../core/types.js' */

const limit = 100;

/** @param {ProtectionEvent} entry */
const row = entry => h('tr', { key: entry.id },
  h('td.time', {}, dateAndTime(entry.time)),
  h('td.unbroken', {}, words(entry.event)),
  h('td.unbroken', {}, h('strong', {}, entry.output)),
  h('td.unbroken', {}, lineLink(entry.line)),
  numberCell(entry.value !== null && wholeOrFigure(entry.value)),
  numberCell(entry.read_back !== null && wholeOrFigure(entry.read_back)),
  cell(entry.user),
  h('td.comment', {}, entry.problem ?? entry.reason));

/** @param {string} line Empty for every line. @returns {Page} */
export function protectionJournalPage(line) {
  const journal = pager(['Time', 'Event', 'Output', 'Line', '#Value', '#Read back', 'By', 'Reason or problem'], row, async before => {
    const entries = await api.protectionJournal({ line, limit, before });
    return { entries, older: entries[limit - 1]?.id ?? null };
  });
  const view = () => [
    alarmsHeading('Protection', line && h('a.button', { href: links.protection() }, 'Every line')),
    panel(line ? `Protection of ${line}` : 'Protection', {}, journal.view('Nothing has been journaled.')),
  ];
  return { title: 'Protection journal', view, refresh: journal.refresh };
}

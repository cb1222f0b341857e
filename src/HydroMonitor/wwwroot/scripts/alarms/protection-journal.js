// Every trip, reset and write to a PLC.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { figure, words } from '../core/format.js';
import { messageOf } from '../core/http.js';
import { links } from '../core/links.js';
import { paced } from '../core/pace.js';
import { dateAndTime } from '../core/time.js';
import { button, cell, empty, numberCell, panel, table } from '../parts/layout.js';
import { lineLink } from './list.js';
import { alarmsHeading } from './page.js';

/** @import { Page, ProtectionEvent } from '../core/types.js' */

const limit = 100;

/** @param {number | null} number */
const shown = number => number === null || Number.isInteger(number) ? number : figure(number);

/** @param {ProtectionEvent} entry */
const row = entry => h('tr', { key: entry.id },
  h('td.time', {}, dateAndTime(entry.time)),
  h('td.time', {}, words(entry.event)),
  h('td.time', {}, h('strong', {}, entry.output)),
  h('td.time', {}, lineLink(entry.line)),
  numberCell(shown(entry.value)),
  numberCell(shown(entry.read_back)),
  cell(entry.user),
  h('td.comment', {}, entry.problem ?? entry.reason));

/** @param {string} line Empty for every line. @returns {Page} */
export function protectionJournalPage(line) {
  /** Where each page after the first starts. @type {number[]} */
  let starts = [];
  const journal = paced(2000, () => api.protectionJournal({ line, limit, before: starts.at(-1) }));

  /** @param {number[]} pages */
  function show(pages) {
    starts = pages;
    journal.now();
  }

  function view() {
    const entries = journal.latest ?? [];
    const last = entries[limit - 1];
    return [
      alarmsHeading('Protection', line && h('a.button', { href: links.protection() }, 'Every line')),
      panel(line ? `Protection of ${line}` : 'Protection', {},
        entries.length > 0
          ? table(['Time', 'Event', 'Output', 'Line', '#Value', '#Read back', 'By', 'Reason or problem'], entries.map(row))
          : empty(journal.failure ? messageOf(journal.failure) : journal.latest ? 'Nothing has been journaled.' : 'Loading…'),
        h('div.buttons', {},
          starts.length > 0 && button('Newer', () => show(starts.slice(0, -1))),
          last && button('Older', () => show([...starts, last.id])))),
    ];
  }

  return { title: 'Protection journal', view, refresh: async () => journal.tick() };
}

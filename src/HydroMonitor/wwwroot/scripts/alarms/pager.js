// A journal, a page at a time, newest first.

import { h } from '../core/dom.js';
import { messageOf } from '../core/http.js';
import { paced } from '../core/pace.js';
import { button, empty, table } from '../parts/layout.js';

/** @import { Content } from '../core/dom.js' */

/**
 * @template Entry
 * @param {string[]} columns
 * @param {(entry: Entry) => Content} row
 * @param {(before: number | undefined) => Promise<{ entries: Entry[], older: number | null }>} fetchPage
 *   `older` is where the next page starts.
 */
export function pager(columns, row, fetchPage) {
  /** Where each page after the first starts. @type {number[]} */
  let starts = [];
  const page = paced(2000, () => fetchPage(starts.at(-1)));

  /** @param {number[]} to */
  function turn(to) {
    starts = to;
    page.now();
  }

  /** @param {string} nothing What to say where there is no entry. */
  function view(nothing) {
    const { entries = [], older = null } = page.latest ?? {};
    return [
      entries.length > 0
        ? table(columns, entries.map(row))
        : empty(page.failure ? messageOf(page.failure) : page.latest ? nothing : 'Loading…'),
      h('div.buttons', {},
        starts.length > 0 && button('Newer', () => turn(starts.slice(0, -1))),
        older !== null && button('Older', () => turn([...starts, older]))),
    ];
  }

  return { view, refresh: async () => page.tick(), rewind: () => turn([]) };
}

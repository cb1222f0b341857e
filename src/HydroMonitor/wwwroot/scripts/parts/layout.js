// The furniture of a page.

import { h, valueOf } from '../core/dom.js';

/** @import { Content, Props } from '../core/dom.js' */

/** @param {string} title @param {{ class?: string, aside?: Content }} options @param {...Content} content */
export const panel = (title, options, ...content) =>
  h('section.panel', { key: title, class: options.class, 'aria-label': title },
    h('header', {}, h('h2', {}, title), options.aside),
    ...content);

/** @param {string} title @param {...Content} tools */
export const heading = (title, ...tools) => h('div.heading', {}, h('h1', {}, title), ...tools);

/** @param {string} text */
export const empty = text => h('p.empty', {}, text);

/** @param {string[]} columns A heading that starts with # is of numbers. @param {Content} rows */
export const table = (columns, rows) =>
  h('div.scrolls', {}, h('table', {},
    h('thead', {}, h('tr', {}, columns.map(column =>
      h('th', { scope: 'col', class: column.startsWith('#') && 'number' }, column.replace(/^#/, ''))))),
    h('tbody', {}, rows)));

/** @param {...Content} content */
export const cell = (...content) => h('td', {}, ...content);

/** @param {...Content} content */
export const numberCell = (...content) => h('td.number', {}, ...content);

/** Names with their values; an entry that is false is left out. @param {([string, Content] | false)[]} entries */
export const facts = entries =>
  h('dl.facts', {}, entries.map(entry => entry && h('div', { key: entry[0] }, h('dt', {}, entry[0]), h('dd', {}, entry[1]))));

/** @param {string} label @param {() => unknown} onclick @param {string} [style] */
export const button = (label, onclick, style) => h('button', { key: label, type: 'button', class: style, onclick }, label);

/**
 * Buttons of which one is pressed.
 * @template T
 * @param {string} label @param {[string, T][]} options @param {T} chosen @param {(choice: T) => void} choose
 */
export const choices = (label, options, chosen, choose) =>
  h('div.choices', { key: label, role: 'group', 'aria-label': label }, options.map(([text, choice]) =>
    h('button', { type: 'button', 'aria-pressed': String(choice === chosen), onclick: () => choose(choice) }, text)));

/** @param {[style: string, label: string][]} entries */
export const legend = entries => h('ul.legend', {}, entries.map(([style, label]) => h('li', { class: style }, label)));

/** @param {string} label @param {[string, string][]} options @param {string} chosen @param {(choice: string) => void} choose */
export const selector = (label, options, chosen, choose) =>
  h('select', { 'aria-label': label, onchange: event => choose(valueOf(event)) },
    options.map(([choice, text]) => h('option', { value: choice, selected: choice === chosen }, text)));

/** @param {string} label @param {Props} props */
export const searchBox = (label, props) => h('input', { type: 'search', 'aria-label': label, placeholder: label, ...props });

// Chooses the line that a page is about. The names are fetched once, since a plant may have thousands.

import { api } from '../core/api.js';
import { h, render, valueOf } from '../core/dom.js';

/** @param {string} named Empty where the address names none. @param {(line: string) => string} link */
export function linePicker(named, link) {
  const element = document.createElement('label');
  element.className = 'inline';
  let chosen = named;

  /** The line named, or else the plant's first. */
  async function line() {
    if (!element.hasChildNodes()) {
      const names = await api.lineNames();
      chosen ||= names[0] ?? '';
      render(element, 'Line', h('select', { id: 'line', onchange: event => location.assign(link(valueOf(event))) },
        names.map(name => h('option', { value: name, selected: name === chosen }, name))));
    }

    return chosen;
  }

  return { element, line };
}

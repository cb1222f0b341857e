// Asks before a command, and says why one failed. What was typed stays until the command has succeeded.

import { h, render } from '../core/dom.js';
import { messageOf } from '../core/http.js';
import { button } from './layout.js';

/** @import { Content } from '../core/dom.js' */

/** @param {string} title */
function createDialog(title) {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.ariaLabel = title;
  dialog.addEventListener('close', () => dialog.remove());
  return dialog;
}

/**
 * @param {{ title: string, text: string, confirm: string, fields?: Content }} question
 * @param {(field: (name: string) => string) => Promise<unknown>} command
 */
export function ask({ title, text, confirm, fields }, command) {
  const dialog = createDialog(title);
  const show = (problem = '', busy = false) => render(dialog, h('form', { onsubmit: event => submit(event, busy) },
    h('h2', {}, title),
    h('p.muted', {}, text),
    fields,
    h('p.problem', { role: 'alert' }, problem),
    h('div.buttons', {}, button('Cancel', () => dialog.close()), h('button.primary', { 'aria-disabled': String(busy) }, confirm))));

  /** @param {Event} event @param {boolean} busy */
  function submit(event, busy) {
    event.preventDefault();
    if (!busy) {
      const form = new FormData(/** @type {HTMLFormElement} */ (event.target));
      show('', true);
      command(name => String(form.get(name) ?? '')).then(() => dialog.close(), error => show(messageOf(error)));
    }
  }

  show();
  dialog.showModal();
}

/** Runs a command that needs no question. @param {string} title Shown if it fails. @param {Promise<unknown>} command */
export const attempt = (title, command) => command.catch(error => {
  const dialog = createDialog(title);
  render(dialog, h('form', { method: 'dialog' },
    h('h2', {}, title),
    h('p', { role: 'alert' }, messageOf(error)),
    h('div.buttons', {}, h('button.primary', {}, 'Close'))));
  dialog.showModal();
});

/** A choice of time, sent as the field "duration". @param {Record<string, number>} seconds By label. @param {number} usual */
export const durationField = (seconds, usual) => h('label', {}, 'For', h('select', { name: 'duration' },
  Object.entries(seconds).map(([text, value]) => h('option', { value, selected: value === usual }, text))));

/** @param {string} label @param {string} name */
export const textField = (label, name) => h('label', {}, label, h('input', { name, required: true, maxlength: 1000, autocomplete: 'off' }));

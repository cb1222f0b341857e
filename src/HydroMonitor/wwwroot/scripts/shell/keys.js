// Keys that work on every page. None of them changes an alarm.

import { horn } from './horn.js';
import { sections } from './top-bar.js';

/** @param {number} step */
function moveAmongRows(step) {
  const rows = [...document.querySelectorAll('main .row-link')];
  const here = rows.findIndex(link => link.closest('tr')?.contains(document.activeElement));

  // On arriving at a list of alarms, the first press goes to its top.
  const isArriving = step > 0 && document.activeElement?.id === 'page' && document.querySelector('main .split') !== null;
  const next = here >= 0 || isArriving ? rows[here + step] : undefined;
  if (next instanceof HTMLElement) {
    next.focus();
  }

  return here >= 0 || next !== undefined;
}

/** @param {string} key @returns {boolean} Whether the key was used. */
function press(key) {
  const section = sections[Number(key) - 1];
  const search = document.querySelector('input[type=search]');
  if (section) {
    location.assign(section.href);
  } else if (key.toLowerCase() === 's') {
    horn.silence();
  } else if (key === '/' && search instanceof HTMLElement) {
    search.focus();
  } else {
    return (key === 'ArrowDown' && moveAmongRows(1)) || (key === 'ArrowUp' && moveAmongRows(-1));
  }

  return true;
}

export function listenForKeys() {
  addEventListener('keydown', event => {
    const isTyping = event.target instanceof Element && event.target.closest('input, select, textarea, dialog');
    if (!isTyping && !event.ctrlKey && !event.metaKey && !event.altKey && press(event.key)) {
      event.preventDefault();
    }
  });
}

// What stays in sight on every page: the way around, the alarm counts, the clock and the horn.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { words } from '../core/format.js';
import { links } from '../core/links.js';
import { redraw, state, unlessUnknown } from '../core/state.js';
import { switchTheme, theme } from '../core/theme.js';
import { dateAndTime, now, zone } from '../core/time.js';
import { acknowledgeButton } from '../alarms/commands.js';
import { alarmName } from '../alarms/names.js';
import { isActive, needsAcknowledgement, priorities } from '../alarms/order.js';
import { attempt } from '../parts/dialog.js';
import { button } from '../parts/layout.js';
import { priorityMark } from '../parts/priority.js';
import { horn } from './horn.js';

export const sections = [
  { name: 'Overview', href: links.overview, pages: ['', 'line'] },
  { name: 'Alarms', href: links.alarms, pages: ['alarms', 'journal', 'protection', 'figures'] },
  { name: 'Trends', href: links.trends(), pages: ['trends'] },
  { name: 'Maintenance', href: links.maintenance(), pages: ['maintenance'] },
];

const signOut = () => attempt('Not signed out', api.signOut().then(() => location.assign('/sign-in')));

function changeTheme() {
  switchTheme();
  redraw();
}

function clock() {
  const [date, time] = dateAndTime(now()).split(' ');
  return h('div.stacked.clock', {}, h('strong', {}, time), h('span', {}, `${date} ${zone()}`));
}

/** @param {string} page */
export const topBar = page => h('div.top-bar', {},
  h('a.brand', { href: links.overview },
    h('img', { src: '/icon.svg', alt: '', width: 30, height: 30 }),
    h('span.stacked', {}, h('strong', {}, state.pulse?.site), h('span', {}, 'HydroMonitor'))),
  h('nav', { 'aria-label': 'Pages' }, sections.map(({ name, href, pages }, index) =>
    h('a', { href, 'aria-current': pages.includes(page) && 'page', 'aria-keyshortcuts': index + 1 }, name))),
  h('span.spacer'),
  state.pulse && clock(),
  state.session && h('div.stacked.user', {}, h('strong', {}, state.session.name), h('span', {}, words(state.session.role))),
  button(theme() === 'dark' ? 'Light' : 'Dark', changeTheme, 'quiet'),
  state.session?.can_sign_out && button('Sign out', signOut, 'quiet'));

const counts = () => h('a.counts', { href: links.alarms }, priorities.map(priority => {
  const active = state.alarms.filter(alarm => isActive(alarm) && alarm.priority === priority);
  const worst = active.find(needsAcknowledgement) ?? active[0] ?? { priority, state: 'normal' };
  return h('span', { class: active.length === 0 && 'muted' }, priorityMark(worst), active.length);
}));

/** The worst alarm that nobody has acknowledged. It is always the same height, so the page never jumps under a finger. */
export function alarmBar() {
  const waiting = state.alarms.filter(needsAcknowledgement);
  const [first] = waiting;
  return h('section.alarm-bar', { 'aria-label': 'Alarm summary', class: first && isActive(first) && `sick ${first.priority}` },
    counts(),
    h('div.waiting', { role: 'status' }, first === undefined
      ? h('span.muted', {}, unlessUnknown('No alarm is waiting to be acknowledged.'))
      : h('a', { href: links.alarm(first.id) },
        h('strong', {}, `${words(first.priority)}: ${alarmName(first)}`),
        first.line !== null && h('span', {}, first.line),
        !isActive(first) && h('span.tag', {}, 'Returned'),
        h('span.evidence', { 'aria-hidden': 'true' }, first.evidence))),
    waiting.length > 1 && h('a.tag', { href: links.alarms }, `${waiting.length - 1} more`),
    horn.isBlocked() && h('span.tag', {}, 'Click to enable the horn'),
    first && acknowledgeButton(first),
    h('button', { key: 'horn', type: 'button', disabled: !horn.isSounding(), 'aria-keyshortcuts': 'S', onclick: horn.silence }, 'Silence'));
}

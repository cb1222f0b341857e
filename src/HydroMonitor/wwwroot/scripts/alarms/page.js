// The alarms that stand, worst first, and those that have been set aside.

import { api } from '../core/api.js';
import { h, valueOf } from '../core/dom.js';
import { counted } from '../core/format.js';
import { links } from '../core/links.js';
import { redraw, state, unlessUnknown } from '../core/state.js';
import { empty, heading, panel, searchBox } from '../parts/layout.js';
import { acknowledgeAllButton } from './commands.js';
import { alarmDetail } from './detail.js';
import { alarmTable } from './list.js';
import { alarmName } from './names.js';
import { isShown } from './order.js';

/** @import { Content } from '../core/dom.js' */
/** @import { Alarm, AlarmRecord, Page } from '../core/types.js' */

const mostRows = 200;
const tabs = Object.entries({ Current: links.alarms, Journal: links.journal, Protection: links.protection(), Figures: links.figures });

/** It outlives the page, which is made anew for each alarm chosen. */
let filter = '';

/** @param {string} current @param {...Content} tools */
export const alarmsHeading = (current, ...tools) => heading('Alarms',
  h('nav.choices', { 'aria-label': 'Alarm pages' }, tabs.map(([name, href]) =>
    h('a.button', { href, 'aria-current': name === current && 'page' }, name))),
  h('span.spacer'),
  ...tools);

/** @param {Event} event */
function find(event) {
  filter = valueOf(event);
  redraw();
}

/** A consequence is listed only under its cause, so it finds that too. @param {Alarm} alarm */
const matches = alarm => [alarm, ...alarm.consequences].some(each =>
  `${alarmName(each)} ${each.line ?? 'Site'} ${each.priority}`.toLowerCase().includes(filter.trim().toLowerCase()));

/** @param {string} title @param {Alarm[]} alarms @param {number | undefined} selected */
function list(title, alarms, selected) {
  const listed = alarms.slice(0, mostRows);
  return panel(title, { aside: [h('span.muted', {}, alarms.length), acknowledgeAllButton(listed)] },
    alarms.length === 0 ? empty(filter ? 'No alarm matches.' : unlessUnknown('No alarm is active.')) : alarmTable(listed, { selected }),
    alarms.length > mostRows && h('p.caption', {}, `${counted(alarms.length - mostRows, 'lesser alarm')} not shown. Search for them.`));
}

/** @param {string} subject The id of the alarm to show in full, if any. @returns {Page} */
export function alarmsPage(subject) {
  const selected = Number(subject) || undefined;
  /** @type {AlarmRecord | undefined} */
  let record;

  function view() {
    const found = state.alarms.filter(matches);
    const setAside = found.filter(alarm => !isShown(alarm));

    // The feed is ahead of the record.
    const pushed = state.alarms.find(({ id }) => id === selected);
    const alarm = pushed ?? record?.alarm;
    return [
      alarmsHeading('Current', searchBox('Find an alarm', { value: filter, oninput: find })),
      h('div.split', {},
        h('div.stack', {},
          list('Active', found.filter(isShown), selected),
          setAside.length > 0 && list('Shelved and out of service', setAside, selected)),
        alarm && alarmDetail({ inputs: [], events: [], ...record, alarm })),
    ];
  }

  return {
    title: 'Alarms',
    view,
    async refresh() {
      record = selected === undefined ? undefined : await api.alarm(selected);
    },
    dispose() {
      filter = location.hash.startsWith(links.alarms) ? filter : '';
    },
  };
}

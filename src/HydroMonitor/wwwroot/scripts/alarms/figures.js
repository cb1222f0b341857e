// How the alarm system itself is doing: whether operators could keep up with it.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { duration, fixed, percent, words } from '../core/format.js';
import { messageOf } from '../core/http.js';
import { links } from '../core/links.js';
import { paced } from '../core/pace.js';
import { dateAndTime, hour, moment, now } from '../core/time.js';
import { axes } from '../parts/axes.js';
import { drawing } from '../parts/drawing.js';
import { cell, choices, empty, numberCell, panel, table } from '../parts/layout.js';
import { priorityMark } from '../parts/priority.js';
import { notApplicable, reading, timeSpan, value } from '../parts/values.js';
import { lineLink } from './list.js';
import { alarmName } from './names.js';
import { priorities } from './order.js';
import { alarmsHeading } from './page.js';

/** @import { Content } from '../core/dom.js' */
/** @import { AlarmKey, Figures, Page } from '../core/types.js' */

const floodRate = 10;

/** @type {[string, number][]} */
const spans = [['12 h', 12 * hour], ['24 h', 24 * hour], ['7 d', 168 * hour], ['30 d', 720 * hour]];

/** @param {Figures} figures @param {number} width @param {number} height */
function rateChart({ from, to, rate }, width, height) {
  const span = Date.parse(to) - Date.parse(from);
  const [step, name] = span > 48 * hour ? [24 * hour, 'Days'] : [hour, 'Hours'];
  const { x, y, box, grid } = axes(width, height,
    { title: `${name} since ${dateAndTime(from).slice(0, 16)}`, values: [span / step] },
    { title: 'Alarms', values: [floodRate + 1, ...rate.map(({ count }) => count)] });
  const barWidth = Math.max(2, x(hour / 6 / step) - x(0) - 2);
  return [
    grid,
    h('path.limit', { d: `M${box.left} ${y(floodRate)}H${box.right}` }),
    h('text.muted', { x: box.left + 4, y: y(floodRate) - 6 }, 'Flood'),
    rate.filter(({ count }) => count > 0).map(({ time, count }) => h('rect.column',
      {
        class: count > floodRate && 'flood',
        x: Math.min(box.right - barWidth, x(Math.max(0, Date.parse(time) - Date.parse(from)) / step)),
        y: y(count),
        width: barWidth,
        height: y(0) - y(count),
      },
      h('title', {}, `${moment(time)}: ${count}`))),
  ];
}

/** @param {Figures} figures */
const headline = ({ time_to_acknowledge: { median_s: median, p95_s: p95 }, ...figures }) => h('dl.readings', {},
  reading('Alarms', figures.annunciations, 'raised or escalated'),
  reading('Mean rate', fixed(figures.mean_per_ten_minutes, 2), 'in ten minutes'),
  reading('Peak rate', figures.peak_per_ten_minutes, 'in ten minutes'),
  reading('In flood', value(figures.flood_share, percent), 'of the time'),
  reading('To acknowledge', median === null ? notApplicable('None acknowledged') : timeSpan(median),
    p95 !== null && `median; 95 % in ${duration(p95)}`),
  priorities.map(priority =>
    reading(words(priority), h('span.together', {}, priorityMark({ priority, state: 'normal' }), figures.by_priority[priority]))));

/** @param {string} title @param {string[]} columns @param {Content[][]} rows */
const listPanel = (title, columns, rows) =>
  panel(title, {}, rows.length === 0 ? empty('None.') : table(columns, rows.map(cells => h('tr', {}, ...cells))));

/** @param {AlarmKey & { count: number }} alarm */
const countRow = alarm => [cell(alarmName(alarm)), cell(lineLink(alarm.line)), numberCell(alarm.count)];

/** @param {Figures} figures */
const lists = figures => h('div.columns.lists', {},
  listPanel('Most frequent', ['Alarm', 'Line', '#Times'], figures.most_frequent.map(countRow)),
  listPanel('Chattering', ['Alarm', 'Line', '#Times'], figures.chattering.map(countRow)),
  listPanel('Stale', ['Alarm', 'Line', '#Since'], figures.stale.map(alarm =>
    [cell(h('a', { href: links.alarm(alarm.id) }, alarmName(alarm))), cell(lineLink(alarm.line)), numberCell(moment(alarm.raised_at))])),
  listPanel('Floods', ['From', 'To', '#Alarms'], figures.floods.map(flood =>
    [cell(moment(flood.from)), cell(moment(flood.to)), numberCell(flood.count)])));

/** @returns {Page} */
export function figuresPage() {
  let span = 24 * hour;
  const picture = drawing('Alarms in each ten minutes', 'plot');
  const figures = paced(10_000, () => api.figures({ from: now() - span, to: now() }));

  /** @param {number} chosen */
  function choose(chosen) {
    span = chosen;
    figures.now();
  }

  function view() {
    const { latest, failure } = figures;
    return [
      alarmsHeading('Figures', choices('Time span', spans, span, choose)),
      latest === undefined ? empty(failure ? messageOf(failure) : 'Loading…') : [
        h('section.panel', { 'aria-label': 'Summary' }, headline(latest)),
        panel('Alarms in each ten minutes', {}, picture((width, height) => rateChart(latest, width, height))),
        lists(latest),
      ],
    ];
  }

  return { title: 'Alarm figures', view, refresh: async () => figures.tick() };
}

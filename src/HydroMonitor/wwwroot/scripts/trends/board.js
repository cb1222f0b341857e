// A set of trends over one stretch of time, with the controls that move it.

import { alarmName } from '../alarms/names.js';
import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { symbolOf } from '../core/format.js';
import { messageOf } from '../core/http.js';
import { paced } from '../core/pace.js';
import { dateAndTime, hour, now } from '../core/time.js';
import { button, choices, empty, panel } from '../parts/layout.js';
import { trendChart } from './chart.js';
import { startOf } from './span.js';

/** @import { Content } from '../core/dom.js' */
/** @import { Plan } from './chart.js' */
/** @typedef {Plan & { title: string, tools?: Content }} TitledPlan */

const [shortest, longest] = [hour / 60, 366 * 24 * hour];

/** @type {[string, number][]} */
const spans = [['15 min', hour / 4], ['1 h', hour], ['6 h', 6 * hour], ['24 h', 24 * hour], ['7 d', 168 * hour], ['30 d', 720 * hour]];

/** @param {number} span In milliseconds. @param {() => { line: string, plans: TitledPlan[] }} subject */
export function trendBoard(span, subject) {
  /** Null follows the present. @type {number | null} */
  let end = null;
  /** Until the user chooses, the span shrinks to what there is to show. */
  let isChosen = false;
  /** @type {Map<string, ReturnType<typeof trendChart>>} */
  const charts = new Map();
  const data = paced(3000, async () => {
    const { line, plans } = subject();
    const signals = plans.flatMap(plan => [...plan.pens, ...plan.expected ? [plan.expected] : []]).map(pen => pen.signal);
    const range = { from: (end ?? now()) - span, to: end ?? now() };
    const [trend, { events }] = await Promise.all([api.trend(line, signals, range, 1000), api.journal({ line, limit: 1000 }, range)]);
    const raised = events.filter(({ change }) => change === 'raised' || change === 'escalated').reverse();
    const from = isChosen ? trend.from : new Date(startOf(trend)).toISOString();
    return { trend: { ...trend, from }, markers: raised.map(event => ({ ...event, label: alarmName(event) })) };
  });

  /** @param {number} to @param {number} length */
  function move(to, length) {
    span = Math.max(shortest, Math.min(longest, length));
    isChosen = true;
    end = to >= now() ? null : to;
    data.now();
  }

  const shownSpan = () => isChosen || !data.latest ? span : Date.parse(data.latest.trend.to) - Date.parse(data.latest.trend.from);

  /** @param {number} factor */
  const zoom = factor => move(end === null ? Infinity : end + (shownSpan() * (factor - 1) / 2), shownSpan() * factor);

  /** @param {number} spansOn */
  const pan = spansOn => move((end ?? now()) + (shownSpan() * spansOn), shownSpan());

  const controls = () => [
    choices('Time span', spans, end === null && shownSpan() === span ? span : 0, chosen => move(Infinity, chosen)),
    h('div.choices', { role: 'group', 'aria-label': 'Move in time' },
      button('Earlier', () => pan(-0.5)),
      button('Later', () => pan(0.5)),
      button('Zoom in', () => zoom(0.5)),
      button('Zoom out', () => zoom(2)),
      h('button', { type: 'button', 'aria-pressed': String(end === null), onclick: () => move(Infinity, shownSpan()) }, 'Live')),
  ];

  /** @param {TitledPlan} plan */
  function chartPanel({ title, tools, ...plan }) {
    const chart = charts.get(title) ?? trendChart((from, to) => move(to, to - from));
    charts.set(title, chart);
    return panel(title, { aside: [h('span.muted', {}, symbolOf(plan.unit)), tools] },
      data.latest ? chart.show(plan, data.latest.trend, data.latest.markers) : empty(data.failure ? messageOf(data.failure) : 'Loading…'));
  }

  function caption() {
    const trend = data.latest?.trend;
    return h('p.caption', { role: 'status', 'aria-live': 'off' }, trend && [
      end === null ? 'Live. ' : h('strong', {}, 'Looking back. '),
      `${dateAndTime(trend.from)} to ${dateAndTime(trend.to)}. Drag across a trend to zoom.`,
      trend.partial && ' History is not available, so only the recent past is shown.']);
  }

  return {
    /** Has the first fetch cover a stretch of time, with as much again around it. @param {number} from @param {number} to */
    cover(from, to) {
      span = Math.min(longest, Math.max(span, 2 * (to - from)));
      end = (from + to + span) / 2 < now() ? (from + to + span) / 2 : null;
    },

    tick: data.tick,
    reload: data.now,
    controls,
    view: () => [caption(), h('div.trends', {}, subject().plans.map(chartPanel))],
    dispose: () => charts.forEach(chart => chart.dispose()),
  };
}

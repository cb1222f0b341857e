// The last hour of each segment's loss against the expected, as a small trend on a line's card.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { departure } from '../core/format.js';
import { paced } from '../core/pace.js';
import { hour, now } from '../core/time.js';
import { alarmOn } from '../alarms/place.js';
import { drawing, through } from '../parts/drawing.js';
import { startOf } from '../trends/span.js';
import { segmentsOf } from './card.js';

/** @import { Alarm, LineSummary, Trend } from '../core/types.js' */

const labelWidth = 52;
const mostSegments = 8;

/** A line with no segment, or with too many to tell apart, is drawn as a whole. @param {LineSummary} line */
function signalsOf(line) {
  const segments = segmentsOf(line);
  return segments.length > 0 && segments.length <= mostSegments ? segments.map(name => `${name}:loss_ratio`) : ['loss_ratio'];
}

/** @param {Trend} trend @param {Alarm[]} alarms @param {number} width @param {number} height */
function sparkline(trend, alarms, width, height) {
  const known = Object.values(trend.series).flat().filter(ratio => ratio !== null);
  const segments = Object.keys(trend.series).map(signal => signal.replace(/:loss_ratio$/, ''));
  const [from, to] = [startOf(trend), Date.parse(trend.to)];

  // The scale never closes in on mere noise.
  const [low, high] = [Math.floor(Math.min(0.9, ...known) * 10) / 10, Math.ceil(Math.max(1.2, ...known) * 10) / 10];
  const y = (/** @type {number} */ ratio) => Math.round(8 + ((high - ratio) / (high - low) * (height - 16))) + 0.5;
  const x = (/** @type {string} */ time) => labelWidth + (Math.max(0, Date.parse(time) - from) / (to - from) * (width - labelWidth - 4));
  return [
    h('g.axes', {}, [high, low].map(ratio => h('path', { d: `M${labelWidth} ${y(ratio)}H${width}` })),
      [high, ...y(low) - y(1) > 12 ? [low] : [], ...y(1) - y(high) > 12 ? [1] : []].map(ratio =>
        h('text.end', { x: labelWidth - 8, y: y(ratio) + 4 }, `${departure(ratio)} %`)),
      h('text', { x: labelWidth + 4, y: y(high) + 15 }, `Loss against expected, last ${Math.round((to - from) / 60_000)} min`)),
    h('path.expected', { d: `M${labelWidth} ${y(1)}H${width}` }),
    Object.entries(trend.series).map(([signal, ratios], place) => {
      const alarm = alarmOn(segments, segments[place] ?? '', alarms);
      const d = through(trend.times.map((time, index) => ratios[index] == null ? null : [x(time), y(ratios[index])]));
      return h('path.trace', { key: signal, class: alarm && `sick ${alarm.priority}`, d });
    }),
  ];
}

/** @param {LineSummary} first */
export function recentLoss(first) {
  let line = first;
  const picture = drawing('Loss against expected in the last hour', 'sparkline');
  const trend = paced(3000, () => api.trend(line.name, signalsOf(line), { from: now() - hour, to: now() }, 180));
  return {
    /** @param {LineSummary} latest */
    tick(latest) {
      line = latest;
      trend.tick();
    },

    /** @param {Alarm[]} alarms */
    view: alarms => picture((width, height) => trend.latest && sparkline(trend.latest, alarms, width, height)),
  };
}

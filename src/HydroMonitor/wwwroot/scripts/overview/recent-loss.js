// The last hour of a line's loss against the expected, as a small trend on its card.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { departure } from '../core/format.js';
import { paced } from '../core/pace.js';
import { now } from '../core/time.js';
import { drawing, through } from '../parts/drawing.js';

/** @import { Trend } from '../core/types.js' */

const span = 3_600_000;
const labelWidth = 46;

/** @param {Trend} trend @param {number} width @param {number} height */
function sparkline(trend, width, height) {
  const ratios = trend.series.loss_ratio ?? [];
  const known = ratios.filter(ratio => ratio !== null);

  // The scale never closes in on mere noise.
  const [low, high] = [Math.floor(Math.min(0.9, ...known) * 10) / 10, Math.ceil(Math.max(1.2, ...known) * 10) / 10];
  const y = (/** @type {number} */ ratio) => Math.round(8 + ((high - ratio) / (high - low) * (height - 16))) + 0.5;
  const x = (/** @type {string} */ time) => labelWidth + ((Date.parse(time) - Date.parse(trend.from)) / span * (width - labelWidth - 4));
  return [
    h('g.axes', {}, [high, low].map(ratio => h('path', { d: `M${labelWidth} ${y(ratio)}H${width}` })),
      [high, ...y(low) - y(1) > 12 ? [low] : [], ...y(1) - y(high) > 12 ? [1] : []].map(ratio =>
        h('text.end', { x: labelWidth - 8, y: y(ratio) + 4 }, `${departure(ratio)} %`)),
      h('text', { x: labelWidth + 4, y: y(high) + 15 }, 'Loss against expected, last hour')),
    h('path.expected', { d: `M${labelWidth} ${y(1)}H${width}` }),
    h('path.measured', { d: through(trend.times.map((time, index) => ratios[index] == null ? null : [x(time), y(ratios[index])])) }),
  ];
}

/** @param {string} line */
export function recentLoss(line) {
  const picture = drawing('Loss against expected in the last hour', 'sparkline');
  const trend = paced(4000, () => api.trend(line, ['loss_ratio'], { from: now() - span, to: now() }, 180));
  return {
    tick: trend.tick,
    view: () => picture((width, height) => trend.latest && sparkline(trend.latest, width, height)),
  };
}

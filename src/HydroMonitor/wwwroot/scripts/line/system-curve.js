// Where the line runs now, against the loss that it would have at each flow if it were healthy.

import { h } from '../core/dom.js';
import { inUnit, symbolOf } from '../core/format.js';
import { axes } from '../parts/axes.js';
import { through } from '../parts/drawing.js';

/** @import { Alarm, LineDetail } from '../core/types.js' */

/** @param {LineDetail} detail @param {Alarm[]} alarms @param {number} width @param {number} height */
export function systemCurve({ line: { signals, units }, system_curve: curve, calibration: { baseline } }, alarms, width, height) {
  const { flow_m3_s: flow, loss_pa: loss, velocity_m_s: velocity, critical_velocity_m_s: critical } = signals;
  const losses = [...curve.map(point => point.loss_pa), loss ?? 0];
  const scales = axes(width, height,
    { title: `Flow, ${symbolOf(units.flow)}`, values: curve.map(point => inUnit(point.flow_m3_s, units.flow)) },
    { title: `Loss, ${symbolOf(units.pressure)}`, values: losses.map(at => inUnit(at, units.pressure)) });
  const { box, grid } = scales;
  const x = (/** @type {number} */ si) => Math.max(box.left, Math.min(box.right, scales.x(inUnit(si, units.flow))));
  const y = (/** @type {number} */ si) => scales.y(inUnit(si, units.pressure));
  const [from, to] = [x(baseline?.min_flow_m3_s ?? 0), x(baseline?.max_flow_m3_s ?? 0)];
  const settles = flow && velocity && critical ? x(flow * critical / velocity) : null;
  const alarm = alarms.find(({ kind }) => ['plugging', 'thickening', 'deposition', 'flow-loss'].includes(kind));
  return [
    to > box.left && h('rect.ground', { x: from, y: box.top, width: Math.max(2, to - from), height: box.bottom - box.top }),
    grid,
    settles !== null && [
      h('path.limit', { d: `M${settles} ${box.top}V${box.bottom}` }),
      h('text.end.muted', { x: settles - 6, y: box.top + 14 }, 'Solids settle')],
    h('path.expected', { d: through(curve.map(point => [x(point.flow_m3_s), y(point.loss_pa)])) }),
    flow != null && loss != null && [
      h('path.lead', { d: `M${x(flow)} ${box.bottom}V${y(loss)}` }),
      h('circle.point', { class: alarm && `sick ${alarm.priority}`, cx: x(flow), cy: y(loss), r: 6 }, h('title', {}, 'Operating point'))],
  ];
}

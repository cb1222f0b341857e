// The hydraulic grade line, measured over expected. Its slope is friction alone, so a plug shows as a steeper span.

import { h } from '../core/dom.js';
import { inUnit, symbolOf } from '../core/format.js';
import { alarmOn } from '../alarms/place.js';
import { axes } from '../parts/axes.js';
import { through } from '../parts/drawing.js';

/** @import { Alarm, LineDetail, Route } from '../core/types.js' */

/** A gas has no head, and neither has a medium of unknown density: their pressure is drawn. @param {Route} route */
export const hasHead = route => route.taps.some(tap => tap.head_m !== null);

/** The pipe's own height along its length. @param {Route} route */
function profile(route) {
  let [distance, height] = [0, 0];
  return [{ length_m: 0, rise_m: 0 }, ...route.elements]
    .map(element => ({ distance: distance += element.length_m, height: height += element.rise_m }));
}

/** @param {LineDetail} detail @param {Alarm[]} alarms @param {number} width @param {number} height */
export function gradeLine({ route, line: { units, faulty_instruments: faulty } }, alarms, width, height) {
  const [isHead, hasLength] = [hasHead(route), route.taps.some(tap => tap.distance_m > 0)];
  const unit = isHead ? units.length : units.pressure;
  const shown = (/** @type {number | null} */ si) => si === null ? null : inUnit(si, unit);
  const taps = route.taps.map((tap, index) => ({
    at: hasLength ? inUnit(tap.distance_m, units.length) : index,
    measured: shown(isHead ? tap.head_m : tap.pressure_pa),
    expected: shown(isHead ? tap.expected_head_m : tap.expected_pa),
  }));
  const pipe = (isHead && hasLength ? profile(route) : []).map(at => ({ at: inUnit(at.distance, unit), height: inUnit(at.height, unit) }));
  const { x, y, box, grid } = axes(width, height,
    {
      title: hasLength ? `Distance from the pump, ${symbolOf(units.length)}` : 'Taps from the first',
      values: [...taps, ...pipe].map(({ at }) => at),
    },
    {
      title: `${isHead ? 'Head' : 'Pressure'}, ${symbolOf(unit)}`,
      values: [...taps.flatMap(tap => [tap.measured ?? 0, tap.expected ?? 0]), ...pipe.map(point => point.height)],
    });

  /** @param {'measured' | 'expected'} which @returns {([number, number] | null)[]} */
  const points = which => taps.map(tap => tap[which] === null ? null : [x(tap.at), y(tap[which])]);
  const measured = points('measured');
  return [
    pipe.length > 0 && h('path.ground', { d: `${through(pipe.map(point => [x(point.at), y(point.height)]))}V${box.bottom}H${box.left}z` }),
    grid,
    route.segments.map((name, index) => {
      const alarm = alarmOn(route.segments, name, alarms);
      return alarm && h('path.highlight', { class: alarm.priority, d: through(measured.slice(index, index + 2)) });
    }),
    h('path.expected', { d: through(points('expected')) }),
    h('path.measured', { d: through(measured) }),
    route.taps.map(({ name }, index) => {
      const [cx, cy] = measured[index] ?? [];
      return cx !== undefined && h('circle.point', { class: faulty.includes(name) && 'bad', cx, cy, r: 3.5 }, h('title', {}, name));
    }),
  ];
}

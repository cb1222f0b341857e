// The line from the side, drawn from its route. Heights are exaggerated, and short spans are stretched to fit their labels.

import { h } from '../core/dom.js';
import { departure, quantity } from '../core/format.js';
import { kindName } from '../alarms/names.js';
import { alarmOn } from '../alarms/place.js';
import { through } from '../parts/drawing.js';
import { priorityMark } from '../parts/priority.js';

/** @import { Alarm, LineDetail, Route, Tap } from '../core/types.js' */

const span = { segment: 150, end: 36 };
const margin = { left: 58, right: 52, top: 78, bottom: 56 };
const steepest = 0.45;
const pumpKinds = /^(overpressure|flow-loss|cavitation|suction-.*)$/;

/** @param {Route} route */
export const schematicWidth = route => margin.left + margin.right + (2 * span.end) + (route.segments.length * span.segment);

/**
 * The points of each run of pipe: from the pump to the first tap, from tap to tap, and from the last to the outlet.
 * @param {Route} route @param {number} width @param {number} height
 */
function layOut(route, width, height) {
  const cuts = [0, ...route.taps.map(tap => tap.position), route.elements.length];
  const runs = cuts.slice(1).map((end, index) => route.elements.slice(cuts[index], end));
  const total = lengthOf(route.elements);
  const slack = width - schematicWidth(route);
  let [x, z] = [margin.left, 0];
  const laid = runs.map((elements, index) => {
    const isEnd = index === 0 || index === runs.length - 1;
    const evenShare = route.segments.length === 0 ? 1 / runs.length : isEnd ? 0 : 1 / route.segments.length;
    const room = (isEnd ? span.end : span.segment) + (slack * (total > 0 ? lengthOf(elements) / total : evenShare));
    const start = { x, z, kind: '' };
    const joints = elements.map(element => {
      x += room * (lengthOf(elements) > 0 ? element.length_m / lengthOf(elements) : 1 / (elements.length + 1));
      z += element.rise_m;
      return { x, z, kind: element.kind };
    });
    x = start.x + room;
    return { joints: [start, ...joints, { x, z, kind: '' }], length: lengthOf(elements) };
  });

  const heights = laid.flatMap(run => run.joints.map(joint => joint.z));
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const room = height - margin.top - margin.bottom;
  const rise = high > low ? Math.min(room, (high - low) * 8, width * steepest) : 0;
  const y = (/** @type {number} */ at) => margin.top + ((room + rise) / 2) - (rise * (at - low) / (high - low || 1));
  return laid.map(run => ({ length: run.length, joints: run.joints.map(joint => ({ ...joint, y: y(joint.z) })) }));
}

/** @param {Route['elements']} elements */
const lengthOf = elements => elements.reduce((sum, element) => sum + element.length_m, 0);

/** @param {LineDetail} detail @param {Alarm[]} alarms The line's active ones, worst first. @param {number} width @param {number} height */
export function schematic(detail, alarms, width, height) {
  const { route, line } = detail;
  const runs = layOut(route, width, height);
  const joints = runs.flatMap(run => run.joints);
  const [pump, outlet] = [joints[0], joints.at(-1)];
  const atPump = alarms.find(({ kind }) => pumpKinds.test(kind));
  const stretches = [...route.segments, `${route.taps.at(-1)?.name}..outlet`];
  return h('g', { class: line.state },
    runs.map((run, index) => {
      const name = stretches[index - 1] ?? '';
      const alarm = alarmOn(stretches, name, alarms);
      return h('g.run', { key: index, class: alarm && `sick ${alarm.priority}`, 'data-segment': name },
        h('path.casing', { d: through(run.joints.map(({ x, y }) => [x, y])) }),
        h('path.bore', { d: through(run.joints.map(({ x, y }) => [x, y])) }),
        route.segments.includes(name) && segmentLabel(detail, name, run),
        alarm && flag(run.joints, alarm));
    }),
    joints.map(fitting),
    route.taps.map((tap, index) => tapSymbol(detail, tap, runs[index + 1]?.joints[0], alarms)),
    pump && pumpSymbol(pump.x - 18, pump.y + 11),
    pump && atPump && priorityMark(atPump, { x: pump.x - 44, y: pump.y - 12 }),
    outlet && [
      h('path.solid', { d: `M${outlet.x + 8} ${outlet.y - 7}l12 7l-12 7z` }),
      h('text.middle.muted', { x: outlet.x + 14, y: outlet.y + 30 }, 'Outlet')]);
}

/**
 * @param {LineDetail} detail @param {string} name
 * @param {{ length: number, joints: { x: number, y: number }[] }} run
 */
function segmentLabel({ line }, name, { joints, length }) {
  const x = middleOf(joints);
  const y = Math.max(heightAt(joints, x - 40), heightAt(joints, x), heightAt(joints, x + 40));
  const [loss, ratio] = [line.signals[`${name}:loss_pa`], line.signals[`${name}:loss_ratio`]];
  const details = [length > 0 && quantity(length, line.units.length), loss != null && `loss ${quantity(loss, line.units.pressure)}`];
  return [
    h('title', {}, name),
    h('text.middle.strong', { x, y: y + 30 }, ratio == null ? '—' : `${departure(ratio)} %`),
    h('text.middle.muted', { x, y: y + 47 }, details.filter(Boolean).join(' · ')),
  ];
}

/**
 * An alarm's mark above a run, with its name where that fits between the gauges. On a short run a gauge would hide it, so it goes below.
 * @param {{ x: number, y: number }[]} joints @param {Alarm} alarm
 */
function flag(joints, alarm) {
  const x = middleOf(joints);
  const fromTap = x - (joints[0]?.x ?? 0);
  const y = heightAt(joints, x) + (fromTap > 60 ? -28 : 28);
  return [priorityMark(alarm, { x, y }), fromTap > 95 && h('text.middle.finding', { x, y: y - 19 }, kindName(alarm.kind))];
}

/** @param {{ x: number }[]} joints */
const middleOf = joints => ((joints[0]?.x ?? 0) + (joints.at(-1)?.x ?? 0)) / 2;

/** @param {{ x: number, y: number }[]} joints @param {number} x */
function heightAt(joints, x) {
  const index = joints.findIndex(joint => joint.x > x);
  const [before, after] = [joints[index - 1], joints[index]];
  return before && after ? before.y + ((after.y - before.y) * (x - before.x) / (after.x - before.x)) : 0;
}

/** @param {LineDetail} detail @param {Tap} tap @param {{ x: number, y: number } | undefined} at @param {Alarm[]} alarms */
function tapSymbol({ line }, tap, { x, y } = { x: 0, y: 0 }, alarms) {
  const alarm = alarms.find(({ location }) => location === tap.name);
  const isBad = tap.pressure_pa === null || line.faulty_instruments.includes(tap.name);
  return h('g.tap', { key: tap.name, class: isBad && 'bad' },
    h('path.lead', { d: `M${x} ${y}v-28` }),
    h('circle', { cx: x, cy: y, r: 5 }),
    gauge(x, y - 50, tap.name, quantity(tap.pressure_pa, line.units.pressure)),
    alarm && priorityMark(alarm, { x: x + 48, y: y - 66 }));
}

/**
 * An instrument's name and reading, in a box about a centre.
 * @param {number} x @param {number} y @param {string} name @param {string} text
 */
const gauge = (x, y, name, text) => [
  h('title', {}, name),
  h('rect.gauge', { x: x - 46, y: y - 22, width: 92, height: 44, rx: 5 }),
  h('text.middle.muted', { x, y: y - 6 }, name.length > 12 ? `…${name.slice(-11)}` : name),
  h('text.middle.strong', { x, y: y + 13 }, text),
];

/** A pump whose outlet leaves to the right, 11 px above its centre. @param {number} x @param {number} y */
export const pumpSymbol = (x, y) => h('g.pump', {},
  h('path', { d: `M${x} ${y - 17}h22v12h-22zM${x - 9} ${y + 10}l-7 12h32l-7 -12z` }),
  h('circle', { cx: x, cy: y, r: 17 }),
  h('circle.hub', { cx: x, cy: y, r: 5 }));

/** @param {{ x: number, y: number, kind: string }} joint */
const fitting = ({ x, y, kind }) =>
  kind === 'valve' ? h('path.fitting', { d: `M${x - 10} ${y - 8}v16l20 -16v16z` }, h('title', {}, 'Valve'))
    : kind === 'bend' && h('path.fitting', { d: `M${x - 2} ${y - 8}h4v16h-4z` }, h('title', {}, 'Bend'));

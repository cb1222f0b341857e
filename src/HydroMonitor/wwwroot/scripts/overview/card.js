// One line, readable from across the room.

import { h } from '../core/dom.js';
import { departure, quantity } from '../core/format.js';
import { links } from '../core/links.js';
import { alarmName } from '../alarms/names.js';
import { isActive } from '../alarms/order.js';
import { alarmOn } from '../alarms/place.js';
import { modeOf, remarksOn } from '../parts/line-state.js';
import { priorityMark } from '../parts/priority.js';
import { ratioValue, reading, safeStop, signal, signalValue, value } from '../parts/values.js';

/** @import { Content } from '../core/dom.js' */
/** @import { Alarm, LineSummary } from '../core/types.js' */
/** @typedef {{ line: LineSummary, alarms: Alarm[], isTripped: boolean }} Entry Its alarms are worst first. */

const ratioSuffix = ':loss_ratio';

/** In m/s. Less is a flowmeter's noise. */
const standstill = 0.01;

/** @param {LineSummary} line */
export const segmentsOf = line =>
  Object.keys(line.signals).filter(name => name.endsWith(ratioSuffix)).map(name => name.slice(0, -ratioSuffix.length));

/** @param {LineSummary} line */
export function velocityReading(line) {
  const { velocity_m_s: velocity, critical_velocity_m_s: critical } = line.signals;
  return velocity !== undefined && reading('Velocity',
    signal(line, 'velocity_m_s', known => value(Math.abs(known) < standstill ? 0 : known, line.units.velocity)),
    critical != null && `critical ${quantity(critical, line.units.velocity)}`);
}

/** The figures that a line is judged by. A line that cannot gel is in danger from its velocity instead. @param {LineSummary} line */
export function headline(line) {
  const { units, signals } = line;
  const expected = signals.expected_loss_pa;
  return [
    reading('Flow', signalValue(line, 'flow_m3_s', units.flow)),
    reading('Loss', signalValue(line, 'loss_pa', units.pressure), expected != null && `expected ${quantity(expected, units.pressure)}`),
    reading('Against expected', signal(line, 'loss_ratio', ratioValue)),
    'safe_stop_s' in signals
      ? reading('Safe stop', safeStop(line), line.state === 'stopped' ? 'the line is standing' : 'if it stopped now')
      : velocityReading(line),
  ];
}

/** The pipe, segment by segment. @param {LineSummary} line @param {Alarm[]} alarms */
const segments = (line, alarms) => h('ol.segments', { 'aria-label': 'Segments' },
  segmentsOf(line).map((name, _, all) => {
    const ratio = line.signals[name + ratioSuffix];
    const alarm = alarmOn(all, name, alarms);
    return h('li', { key: name, class: alarm && `sick ${alarm.priority}`, title: name },
      h('span.muted', {}, name), h('span', {}, ratio == null ? '—' : `${departure(ratio)} %`));
  }));

/** @param {Alarm[]} alarms Worst first. */
export const worstOf = ([worst, ...others]) => worst && h('a.worst', { href: links.alarm(worst.id) },
  priorityMark(worst), h('span', {}, alarmName(worst)), others.length > 0 && h('span.tag', {}, `+${others.length}`));

/** @param {Entry} entry @param {((active: Alarm[]) => Content) | undefined} recent */
export function card({ line, alarms, isTripped }, recent) {
  const active = alarms.filter(isActive);
  return h('article.panel.card', { key: line.name, class: active[0] && `sick ${active[0].priority}`, 'data-line': line.name },
    h('header', {},
      h('h2', {}, h('a', { href: links.line(line.name) }, line.name)),
      modeOf(line),
      remarksOn(line, isTripped),
      h('span.spacer'),
      worstOf(alarms) ?? h('span.muted', {}, line.medium)),
    h('dl.readings', {}, headline(line)),
    recent?.(active),
    segments(line, active));
}

// How long the line may stand before its pump can no longer start it.

import { h } from '../core/dom.js';
import { facts, panel } from '../parts/layout.js';
import { priorityMark } from '../parts/priority.js';
import { safeStop, signalValue, timeSpan } from '../parts/values.js';

/** @import { Alarm, LineSummary } from '../core/types.js' */

/** @param {LineSummary} line @param {Alarm[]} alarms */
export function restartPanel(line, alarms) {
  const { restart_pressure_pa: needed, pressure_limit_pa: limit, stopped_s: stood, safe_stop_s: left } = line.signals;
  const alarm = alarms.find(({ kind }) => kind === 'restart-risk');
  const isStopped = line.state === 'stopped';
  const caption = left === 0 ? 'The pump may not be able to start the line'
    : isStopped ? 'Left to restart or flush' : 'Safe stop time, if the line stopped now';
  return panel('Restart', { class: 'restart' },
    h('p.muted', {}, caption),
    h('p.countdown', { role: 'timer' }, alarm && priorityMark(alarm), safeStop(line)),
    needed != null && limit != null && h('svg.bar', { class: alarm?.priority, role: 'img', 'aria-label': 'Share of the pump limit' },
      h('rect.track', { width: '100%', height: '100%', rx: 3 }),
      h('rect.level', { width: `${Math.max(0, Math.min(100, 100 * needed / limit))}%`, height: '100%', rx: 3 })),
    facts([
      ['Pressure to restart now', signalValue(line, 'restart_pressure_pa', line.units.pressure)],
      ['Pump limit', signalValue(line, 'pressure_limit_pa', line.units.pressure)],
      isStopped && stood != null && ['Stopped for', timeSpan(stood)],
    ]));
}

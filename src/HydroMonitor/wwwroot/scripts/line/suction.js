// The suction device in its sump. Water reaches the mouth through the solids layer, and through the make-up pipe and chamber.

import { h } from '../core/dom.js';
import { quantity } from '../core/format.js';
import { facts, panel } from '../parts/layout.js';
import { priorityMark } from '../parts/priority.js';
import { ratioValue, signal, signalValue, value } from '../parts/values.js';
import { pumpSymbol } from './schematic.js';

/** @import { Content } from '../core/dom.js' */
/** @import { Alarm, LineDetail, Suction } from '../core/types.js' */

const parts = [
  { kind: 'suction-makeup-pipe-blocked', label: 'Make-up pipe', path: 'M96 62V168H128', text: { x: 62, y: 42 }, mark: { x: 70, y: 130 } },
  { kind: 'suction-chamber-blocked', label: 'Chamber', path: 'M128 168H196', text: { x: 128, y: 198 }, mark: { x: 156, y: 143 } },
  { kind: 'suction-inlet-blocked', label: 'Inlet', path: 'M196 168H232V116', text: { x: 246, y: 164 }, mark: { x: 208, y: 136 } },
  { kind: 'cavitation', label: '', path: 'M232 116V36H330', text: { x: 0, y: 0 }, mark: { x: 348, y: 84 } },
];

const taps = [{ x: 40, y: 76 }, { x: 196, y: 168 }, { x: 128, y: 168 }, { x: 232, y: 116 }];

/** @type {[Exclude<keyof Suction, 'max_vacuum_pa'>, string][]} */
const places = [
  ['layer_drop', 'Layer, 1–2'],
  ['makeup_drop', 'Make-up pipe, 1–3'],
  ['inlet_drop', 'Inlet, 2–4'],
  ['sump_pressure', 'Sump, 1'],
  ['mouth_pressure', 'Mouth, 2'],
  ['chamber_pressure', 'Chamber, 3'],
  ['inlet_pressure', 'Behind the inlet, 4'],
  ['gate', 'Dosing gate'],
  ['suction_pressure', 'At the pump'],
];

/** @param {LineDetail} detail @param {Alarm[]} alarms */
const sketch = ({ line }, alarms) =>
  h('svg.sketch', { viewBox: '0 0 380 216', class: line.state, role: 'group', 'aria-label': 'The suction device and its four taps' },
    h('path.water', { d: 'M12 52H300V208H12z' }),
    h('path.ground', { d: 'M12 112Q80 96 156 104T300 100V208H12z' }),
    h('path.wall', { d: 'M12 30V208H300V60' }),
    h('text.muted', { x: 20, y: 198 }, 'Solids'),
    parts.map(({ kind, label, path, text, mark }) => {
      const alarm = alarms.find(active => active.kind === kind);
      return h('g.run', { class: alarm && `sick ${alarm.priority}`, 'data-part': kind },
        h('path.casing', { d: path }), h('path.bore', { d: path }), h('text', text, label), alarm && priorityMark(alarm, mark));
    }),
    h('path.fitting', { d: 'M88 72h16l-16 20h16z' }, h('title', {}, 'Dosing gate')),
    pumpSymbol(346, 36),
    taps.map(({ x, y }, index) => h('g.numbered', {}, h('circle', { cx: x, cy: y, r: 10 }), h('text.middle', { x, y: y + 4 }, index + 1))));

/** @param {LineDetail} detail @param {Suction} suction @param {Alarm[]} alarms */
export function suctionPanel(detail, suction, alarms) {
  const { line, instruments } = detail;
  const at = (/** @type {string | null} */ name) => instruments.find(instrument => instrument.name === name);
  const vacuumUnit = at(suction.suction_pressure)?.unit ?? line.units.pressure;
  const limit = suction.max_vacuum_pa !== null && h('span.muted', {}, ` of ${quantity(suction.max_vacuum_pa, vacuumUnit)}`);

  /** @type {([string, Content] | false)[]} */
  const readings = places.map(([place, label]) => {
    const instrument = at(suction[place]);
    return instrument !== undefined && [label, [h('span.muted', {}, `${instrument.name} `), value(instrument.value, instrument.unit)]];
  });
  return panel('Suction device', { class: 'suction' }, h('div.beside', {},
    sketch(detail, alarms),
    facts([
      ...readings,
      'vacuum_pa' in line.signals && ['Vacuum', [signalValue(line, 'vacuum_pa', vacuumUnit), limit]],
      'suction_inlet_ratio' in line.signals && ['Inlet resistance', signal(line, 'suction_inlet_ratio', ratioValue)],
      'suction_makeup_ratio' in line.signals && ['Make-up share', signal(line, 'suction_makeup_ratio', ratioValue)],
    ])));
}

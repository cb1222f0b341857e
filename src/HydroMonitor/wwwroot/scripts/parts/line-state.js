// What a line is doing, and whether it can be judged.

import { h } from '../core/dom.js';
import { counted, words } from '../core/format.js';

/** @import { LineSummary } from '../core/types.js' */

/** @param {LineSummary} line */
export const modeOf = line =>
  line.state === 'unknown' ? h('span.no-data', {}, 'State unknown') : h('span.mode', { class: line.state }, words(line.state));

export const trippedTag = () => h('span.tripped', {}, 'Tripped');

/** @param {LineSummary} line @param {boolean} isTripped */
export const remarksOn = ({ calibration, learning_progress: progress, faulty_instruments: faulty }, isTripped) => [
  isTripped && trippedTag(),
  (calibration === 'learning' || progress !== null) && h('span.tag', {}, `Learning ${Math.floor((progress ?? 0) * 100)} %`),
  calibration === 'outside-learned-range' && h('span.tag', {}, 'Outside learned range'),
  faulty.length > 0 &&
    h('span.no-data', { title: faulty.join(', ') }, faulty.length === 1 ? `${faulty[0]} bad` : `${counted(faulty.length, 'tag')} bad`),
];

// A value with its unit. One that is unknown never looks like a number.

import { h } from '../core/dom.js';
import { departure, duration, figure, inUnit, symbolOf, wholeOrFigure } from '../core/format.js';

/** @import { Content } from '../core/dom.js' */
/** @import { LineSummary, Unit } from '../core/types.js' */

export const noData = () => h('span.no-data', {}, 'No data');

/** @param {string} reason */
export const notApplicable = reason => h('span.not-applicable', { title: reason }, '—');

/** @param {string} number @param {string} unit */
export const withUnit = (number, unit) => h('span.value', {}, number, unit && h('span.unit', {}, ` ${unit}`));

/** @param {number | null | undefined} si Undefined where the line has no such value. @param {Unit} unit */
export function value(si, unit) {
  if (si == null) {
    return si === null ? noData() : notApplicable('Not measured');
  }

  const shown = inUnit(si, unit);
  return withUnit(unit.symbol === '' ? wholeOrFigure(shown) : figure(shown), symbolOf(unit));
}

/** @param {number} seconds */
export const timeSpan = seconds =>
  h('span.value', {}, duration(seconds).split(/( [a-z]+ ?)/).map((part, index) => index % 2 ? h('span.unit', {}, part) : part));

/** @param {number} ratio */
export const ratioValue = ratio => withUnit(departure(ratio), '%');

/**
 * A computed signal. The engine does not judge a line that stands or is still learning, and that is no fault of the data.
 * @param {LineSummary} line
 * @param {string} name
 * @param {(known: number) => Content} show
 */
export function signal(line, name, show) {
  const known = line.signals[name];
  if (known != null) {
    return show(known);
  }

  const isBlind = line.state === 'unknown' || line.faulty_instruments.length > 0;
  return known === null && isBlind ? noData() : notApplicable(known === null ? 'Not judged just now' : 'Not measured');
}

/** @param {LineSummary} line @param {string} name @param {Unit} unit */
export const signalValue = (line, name, unit) => signal(line, name, known => value(known, unit));

/** @param {LineSummary} line */
export const safeStop = line => line.safe_stop_unlimited ? h('span.value', {}, 'No limit') : signal(line, 'safe_stop_s', timeSpan);

/** A large value under its name. @param {string} label @param {Content} shown @param {Content} [note] */
export const reading = (label, shown, note) =>
  h('div.reading', {}, h('dt', {}, label), h('dd', {}, shown), h('dd.note', {}, note));

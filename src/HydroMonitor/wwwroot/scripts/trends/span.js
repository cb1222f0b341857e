// How much of a trend's range is worth drawing.

/** @import { Trend } from '../core/types.js' */

const step = 600_000;

/**
 * Where to start so that a service which has only just begun shows more than an empty chart. It moves in steps of ten minutes.
 * @param {Trend} trend
 */
export function startOf({ from, to, times: [first = from] }) {
  const held = Math.max(1, Math.ceil((Date.parse(to) - Date.parse(first)) / step)) * step;
  return Math.max(Date.parse(from), Date.parse(to) - held);
}

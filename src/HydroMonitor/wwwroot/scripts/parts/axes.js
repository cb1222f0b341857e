// Scales, grid and labels for the small plots.

import { h } from '../core/dom.js';
import { fixed } from '../core/format.js';

const margin = { left: 48, right: 14, top: 24, bottom: 40 };

/** Round steps that cover the values and zero. @param {number[]} values @param {number} count */
function ticksFor(values, count) {
  const [min, max] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = (max - min || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find(factor => factor * power >= rough) ?? 10);
  const first = Math.floor(min / step);
  const last = Math.max(first + 1, Math.ceil(max / step));
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  return {
    min: first * step,
    max: last * step,
    ticks: Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step).map(at => ({ at, text: fixed(at, decimals) })),
  };
}

/**
 * @param {number} width
 * @param {number} height
 * @param {{ title: string, values: number[] }} across It ends at its greatest value.
 * @param {{ title: string, values: number[] }} up
 */
export function axes(width, height, across, up) {
  const box = { left: margin.left, right: width - margin.right, top: margin.top, bottom: height - margin.bottom };
  const [xs, ys] = [ticksFor(across.values, width / 70), ticksFor(up.values, height / 42)];
  const end = Math.max(0, ...across.values) || xs.max;
  const x = (/** @type {number} */ at) => box.left + ((at - xs.min) / (end - xs.min) * (box.right - box.left));
  const y = (/** @type {number} */ at) => box.bottom - ((at - ys.min) / (ys.max - ys.min) * (box.bottom - box.top));
  const grid = h('g.axes', {},
    ys.ticks.map(({ at, text }) => [
      h('path', { class: at === 0 && 'zero', d: `M${box.left} ${Math.round(y(at)) + 0.5}H${box.right}` }),
      h('text.end', { x: box.left - 8, y: y(at) + 4 }, text)]),
    xs.ticks.filter(({ at }) => at <= end).map(({ at, text }) => h('text.middle', { x: x(at), y: box.bottom + 17 }, text)),
    h('text', { x: 0, y: 11 }, up.title),
    h('text.end', { x: box.right, y: height - 4 }, across.title));
  return { x, y, box, grid };
}

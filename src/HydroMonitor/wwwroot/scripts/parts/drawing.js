// An SVG drawn at its real size, so that its text is as large on a tablet as on a wall.

import { h, render } from '../core/dom.js';

/** @import { Content } from '../core/dom.js' */
/** @typedef {(width: number, height: number) => Content} Painter */

/**
 * @param {string} label What it shows, for a screen reader.
 * @param {string} style The class that gives it its height.
 * @returns {(paint: Painter, minWidth?: number) => Element} Paints it anew; below its least width it scrolls.
 */
export function drawing(label, style) {
  const frame = document.createElement('div');
  frame.className = `drawing ${style}`;
  /** @type {Painter} */
  let painter = () => null;
  let size = { width: 0, height: 0 };
  let least = 0;

  function draw() {
    const width = Math.max(size.width, least);
    if (size.width > 0) {
      render(frame, h('svg', { width, height: size.height, role: 'group', 'aria-label': label }, painter(width, size.height)));
    }
  }

  new ResizeObserver(([entry]) => {
    size = { width: Math.floor(entry?.contentRect.width ?? 0), height: Math.floor(entry?.contentRect.height ?? 0) };
    draw();
  }).observe(frame);

  return (paint, minWidth = 0) => {
    [painter, least] = [paint, minWidth];
    draw();
    return frame;
  };
}

/** A path through points, broken wherever one is missing. @param {([number, number] | null)[]} points */
export const through = points =>
  points.map((point, index) => point ? `${points[index - 1] ? 'L' : 'M'}${point[0].toFixed(1)} ${point[1].toFixed(1)}` : '').join('');

// Marks on a trend where alarms were raised, in the shapes that they have everywhere else.

import { colour } from '../core/theme.js';
import { shapes } from '../parts/priority.js';

/** @import { Priority } from '../core/types.js' */
/** @typedef {{ time: string, priority: Priority, label: string }} Marker */

/** @param {uPlot} plot @param {Marker[]} markers Oldest first. */
export function drawMarkers(plot, markers) {
  const { ctx } = plot;
  const { left, top, width, height } = plot.bbox;
  const places = markers.map(marker => plot.valToPos(Date.parse(marker.time) / 1000, 'x', true) / devicePixelRatio);
  const right = (left + width) / devicePixelRatio;
  markers.forEach(({ priority, label }, index) => {
    const x = places[index] ?? 0;
    ctx.save();
    ctx.scale(devicePixelRatio, devicePixelRatio);
    ctx.translate(x, top / devicePixelRatio);
    Object.assign(ctx, { fillStyle: colour(priority), font: '12px Inter, sans-serif', textAlign: 'left', textBaseline: 'alphabetic' });
    ctx.fillRect(-0.75, -4, 1.5, (height / devicePixelRatio) + 4);
    if (ctx.measureText(label).width + 24 < (places[index + 1] ?? right + 16) - x) {
      ctx.fillStyle = colour('ink');
      ctx.fillText(label, 13, -9);
    }

    ctx.setTransform(ctx.getTransform().translate(-9, -22).scale(0.75));
    ctx.fillStyle = colour(priority);
    ctx.fill(new Path2D(shapes[priority]));
    ctx.restore();
  });
}

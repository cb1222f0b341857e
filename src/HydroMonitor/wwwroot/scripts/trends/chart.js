// One trend, drawn by uPlot: its pens, the band that a healthy line stays in, and a mark for each alarm.

import { figure, inUnit, symbolOf } from '../core/format.js';
import { colour, theme } from '../core/theme.js';
import { dateAndTime, zone } from '../core/time.js';
import { drawMarkers } from './markers.js';

/** @import { Marker } from './markers.js' */
/** @import { Trend, Unit } from '../core/types.js' */
/**
 * @typedef {object} Plan
 * @property {{ signal: string, label: string }[]} pens
 * @property {Unit} unit
 * @property {{ signal: string, tolerance: number }} [expected]
 * @property {number[]} [covers] Values that the scale always includes, so that mere noise does not fill it; by default, zero.
 * @property {(si: number) => number} [convert]
 */

const penCount = 6;
const tickFormats = [
  [86400, '{MM}-{DD}', null, null, null, null, null, null, 1],
  [60, '{HH}:{mm}', '\n{YYYY}-{MM}-{DD}', null, '\n{YYYY}-{MM}-{DD}', null, null, null, 1],
  [1, '{HH}:{mm}:{ss}', '\n{YYYY}-{MM}-{DD}', null, '\n{YYYY}-{MM}-{DD}', null, null, null, 1],
];

/** @param {Plan} plan @param {Trend} trend @returns {uPlot.AlignedData} */
function dataFor({ pens, unit, expected, convert = si => si }, trend) {
  const column = (/** @type {string} */ signal, scale = 1) =>
    (trend.series[signal] ?? trend.times.map(() => null)).map(si => si === null ? null : inUnit(convert(si * scale), unit));
  const band = expected ? [1 + expected.tolerance, 1 - expected.tolerance, 1].map(scale => column(expected.signal, scale)) : [];
  return [trend.times.map(time => Date.parse(time) / 1000), ...band, ...pens.map(pen => column(pen.signal))];
}

/**
 * @param {Plan} plan @param {() => number[]} covers @param {uPlot.Hooks.Arrays} hooks
 * @returns {Omit<uPlot.Options, 'width' | 'height'>}
 */
function optionsFor({ pens, unit, expected }, covers, hooks) {
  /** @type {uPlot.Series['value']} */
  const value = (plot, _, series, index) => {
    const shown = index === null ? plot.data[series]?.at(-1) : plot.data[series]?.[index];
    return shown == null ? '—' : `${figure(shown)} ${symbolOf(unit)}`;
  };
  const grid = { stroke: colour('grid'), width: 1 };
  const axis = { stroke: colour('muted'), font: '12px Inter, sans-serif', grid, ticks: { show: false } };
  const edge = { class: 'unlisted', width: 0, points: { show: false } };
  const band = expected && { label: `Expected ± ${Math.round(expected.tolerance * 100)} %`, stroke: colour('muted'), dash: [5, 4] };
  return {
    tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), zone()),
    padding: [28, 16, 0, 0],
    cursor: { y: false, sync: { key: 'trends' }, drag: { x: true, setScale: false, dist: 6 }, bind: { dblclick: () => null } },
    scales: { y: { range: (_, min, max) => uPlot.rangeNum(Math.min(min ?? 0, ...covers()), Math.max(max ?? 1, ...covers()), 0.1, true) } },
    axes: [
      { ...axis, values: tickFormats, space: 90, size: 42 },
      { ...axis, size: 56, values: (_, ticks) => ticks.map(tick => +tick.toPrecision(6)) },
    ],
    series: [
      { label: 'Time', class: 'time', value: (_, seconds) => seconds === null ? '' : dateAndTime(seconds * 1000) },
      ...band ? [edge, edge, { ...band, value, points: { show: false } }] : [],
      ...pens.map(({ label }, index) => ({
        label, value, stroke: colour(`pen-${index % penCount}`), width: 1.75, dash: index < penCount ? [] : [2, 3], points: { show: false },
      })),
    ],
    bands: band ? [{ series: [1, 2], fill: colour('band') }] : [],
    hooks,
  };
}

/** @param {(from: number, to: number) => void} onZoom Told the times, in milliseconds, that the user dragged across. */
export function trendChart(onZoom) {
  const element = document.createElement('div');
  element.className = 'trend';
  /** @type {uPlot | undefined} */
  let plot;
  /** @type {{ look?: string, trend?: Trend, markers: Marker[], covers: number[] }} */
  const drawn = { markers: [], covers: [] };

  // The legend takes what it needs beneath this.
  const size = () => ({ width: element.clientWidth, height: Number(getComputedStyle(element).getPropertyValue('--plot-height')) || 200 });
  new ResizeObserver(() => element.isConnected && element.clientWidth !== plot?.width && plot?.setSize(size())).observe(element);

  /** @param {uPlot} source */
  function selected(source) {
    const { left, width } = source.select;
    source.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width > 0 && source.cursor.event) {
      onZoom(source.posToVal(left, 'x') * 1000, source.posToVal(left + width, 'x') * 1000);
    }
  }

  /** @param {Plan} plan @param {Trend} trend @param {Marker[]} markers */
  function show({ covers = [0], ...plan }, trend, markers) {
    const look = JSON.stringify([plan, theme(), zone()]);
    if (!plot || look !== drawn.look) {
      plot?.destroy();
      const hooks = { setSelect: [selected], draw: [(/** @type {uPlot} */ source) => drawMarkers(source, drawn.markers)] };
      plot = new uPlot({ ...optionsFor(plan, () => drawn.covers, hooks), ...size() }, dataFor(plan, trend), element);
    } else if (trend === drawn.trend) {
      return element;
    }

    Object.assign(drawn, { look, trend, markers, covers });
    plot.setData(dataFor(plan, trend), false);
    plot.setScale('x', { min: Date.parse(trend.from) / 1000, max: Date.parse(trend.to) / 1000 });
    return element;
  }

  return { show, dispose: () => plot?.destroy() };
}

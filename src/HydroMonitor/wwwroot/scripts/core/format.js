// Numbers, units and names as an operator reads them.

/** @import { Unit } from './types.js' */

const minus = '−';
const thinSpace = '\u202f';
const typeset = new Map([['degC', '°C'], ['C', '°C'], ['degF', '°F'], ['deg', '°'], ['um', 'µm'], ['Pa.s', 'Pa·s'], ['mPa.s', 'mPa·s']]);

/** @type {Unit} */
export const percent = { symbol: '%', factor: 0.01, offset: 0 };

/** @param {number} si @param {Unit} unit */
export const inUnit = (si, unit) => (si - unit.offset) / unit.factor;

/** @param {Unit} unit */
export const symbolOf = ({ symbol }) => typeset.get(symbol) ?? symbol.replace(/(?<=m|ft)3/, '³').replace(/cm2$/, 'cm²');

/** @param {number} value @param {number} decimals */
export function fixed(value, decimals) {
  const [whole = '', fraction] = Math.abs(value).toFixed(decimals).split('.');
  const digits = (whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, thinSpace) : whole) + (fraction ? `.${fraction}` : '');
  return value < 0 && /[1-9]/.test(digits) ? minus + digits : digits;
}

/** Three significant digits, or the whole number from 100 up. @param {number} value */
export function figure(value) {
  const size = Math.abs(value);
  return fixed(value, size >= 99.95 || size === 0 ? 0 : size >= 9.995 ? 1 : size >= 0.1 ? 2 : size >= 0.01 ? 3 : 4);
}

/** As a figure, but a whole number stays whole: it may be a switch or a count. @param {number} value */
export const wholeOrFigure = value => Number.isInteger(value) ? fixed(value, 0) : figure(value);

/** "28.5 bar". @param {number | null | undefined} si @param {Unit} unit */
export const quantity = (si, unit) => si == null ? 'no data' : `${figure(inUnit(si, unit))} ${symbolOf(unit)}`.trimEnd();

/** A ratio as its departure from 1, in per cent: "+18". @param {number} ratio */
export function departure(ratio) {
  const points = Math.round((ratio - 1) * 100);
  return (points > 0 ? '+' : '') + fixed(points, 0);
}

/** "2 h 05 min". It rounds down, so that a countdown never promises too much. @param {number} seconds */
export function duration(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const [days, hours, minutes] = [Math.floor(whole / 86400), Math.floor(whole / 3600) % 24, Math.floor(whole / 60) % 60];
  if (days > 0) {
    return `${days} d ${hours} h`;
  }

  return hours > 0 ? `${hours} h ${String(minutes).padStart(2, '0')} min` : minutes > 0 ? `${minutes} min` : `${whole} s`;
}

/** "restart-risk" becomes "Restart risk". @param {string} name */
export const words = name => name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');

/** "1 line", "4 lines". @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

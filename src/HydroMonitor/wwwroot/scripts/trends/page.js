// Trends of one line.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { links } from '../core/links.js';
import { heading, selector } from '../parts/layout.js';
import { linePicker } from '../parts/line-picker.js';
import { hour, trendBoard } from './board.js';

/** @import { TitledPlan } from './board.js' */
/** @import { LineDetail, Page } from '../core/types.js' */

const hours = { symbol: 'h', factor: 3600, offset: 0 };

/** @param {string} named @returns {Page} */
export function trendsPage(named) {
  const picker = linePicker(named, links.trends);
  const chosen = { segment: '', instrument: '' };
  /** @type {LineDetail | undefined} */
  let detail;
  const board = trendBoard(hour, () => ({ line: detail?.line.name ?? '', plans: detail ? plans(detail) : [] }));

  /** @param {keyof typeof chosen} what */
  const choose = what => (/** @type {string} */ choice) => {
    chosen[what] = choice;
    board.reload();
  };

  /** @param {LineDetail} of @returns {TitledPlan[]} */
  function plans({ line: { signals, units }, route, instruments, loss_tolerance: tolerance }) {
    const prefix = chosen.segment && `${chosen.segment}:`;
    const instrument = instruments.find(({ name }) => name === chosen.instrument) ?? instruments[0];
    const known = (/** @type {[string, string][]} */ ...pens) =>
      pens.filter(([signal]) => signal in signals).map(([signal, label]) => ({ signal, label }));
    return [
      {
        title: 'Loss',
        unit: units.pressure,
        pens: known([`${prefix}loss_pa`, 'Measured']),
        expected: { signal: `${prefix}expected_loss_pa`, tolerance },
        tools: route.segments.length > 1 &&
          selector('Segment', [['', 'Whole line'], ...route.segments.map(pair)], chosen.segment, choose('segment')),
      },
      { title: 'Pressures', unit: units.pressure, pens: route.taps.map(({ name }) => ({ signal: name, label: name })) },
      { title: 'Flow', unit: units.flow, pens: known(['flow_m3_s', 'Flow']) },
      {
        title: 'Velocity',
        unit: units.velocity,
        pens: 'critical_velocity_m_s' in signals ? known(['velocity_m_s', 'Velocity'], ['critical_velocity_m_s', 'Critical']) : [],
      },
      { title: 'Safe stop time', unit: hours, pens: known(['safe_stop_s', 'Safe stop time']) },
      ...instrument ? [{
        title: 'Instrument',
        unit: instrument.unit,
        pens: [{ signal: instrument.name, label: instrument.name }],
        tools: selector('Instrument', instruments.map(({ name }) => pair(name)), instrument.name, choose('instrument')),
      }] : [],
    ].filter(plan => plan.pens.length > 0);
  }

  return {
    title: 'Trends',
    async refresh() {
      detail = await api.line(await picker.line());
      board.tick();
    },
    view: () => [heading('Trends', picker.element, h('span.spacer'), board.controls()), board.view()],
    dispose: board.dispose,
  };
}

/** @param {string} name @returns {[string, string]} */
const pair = name => [name, name];

// Trends of one line.

import { api } from '../core/api.js';
import { h } from '../core/dom.js';
import { inUnit } from '../core/format.js';
import { links } from '../core/links.js';
import { state } from '../core/state.js';
import { hour, now } from '../core/time.js';
import { isActive } from '../alarms/order.js';
import { stretchesOf } from '../alarms/place.js';
import { heading, selector } from '../parts/layout.js';
import { linePicker } from '../parts/line-picker.js';
import { trendBoard } from './board.js';

/** @import { TitledPlan } from './board.js' */
/** @import { Instrument, LineDetail, Page } from '../core/types.js' */

const hours = { symbol: 'h', factor: 3600, offset: 0 };

/** A scale on which an instrument's noise is a thin band. It is rounded, so as not to move with each reading. @param {Instrument} of */
function aroundNoise({ value, noise, unit }) {
  const reach = 20 * (noise ?? 0);
  return value === null || reach === 0 ? [] : [-1, 1].map(side => inUnit((Math.round(value / reach) + side) * reach, unit));
}

/** @param {string} named @param {string} alarmId The alarm to look at, if any. @returns {Page} */
export function trendsPage(named, alarmId) {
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

  /** Opens on the place of the alarm named, or of the line's worst; and at its time, if it is named. @param {LineDetail} of */
  async function lookAtAlarm({ line, route, instruments }) {
    const given = alarmId ? (await api.alarm(Number(alarmId))).alarm : undefined;
    const alarm = given ?? state.alarms.find(active => active.line === line.name && isActive(active));
    chosen.segment = (alarm && stretchesOf(route.segments, alarm)[0]) ?? '';
    chosen.instrument = instruments.find(({ name }) => name === alarm?.location)?.name ?? '';
    if (given) {
      board.cover(Date.parse(given.raised_at), given.cleared_at === null ? now() : Date.parse(given.cleared_at));
    }
  }

  /** @param {LineDetail} of @returns {TitledPlan[]} */
  function plans({ line: { signals, units }, route, instruments, loss_tolerance: tolerance }) {
    const prefix = chosen.segment && `${chosen.segment}:`;
    const drawn = [units.pressure.symbol, units.flow.symbol, ''];
    const instrument = instruments.find(({ name }) => name === chosen.instrument) ??
      instruments.find(({ unit }) => !drawn.includes(unit.symbol)) ?? instruments[0];
    const known = (/** @type {[string, string][]} */ ...pens) =>
      pens.filter(([signal]) => signal in signals).map(([signal, label]) => ({ signal, label }));
    return [
      {
        title: 'Loss',
        unit: units.pressure,
        pens: known([`${prefix}loss_pa`, 'Measured']),
        covers: [],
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
      {
        title: 'Safe stop time',
        unit: hours,
        pens: known(['safe_stop_s', 'Safe stop time']),
        tools: h('span.caption', {}, '· blank where it had no limit, or was not known'),
      },
      ...instrument ? [{
        title: 'Instrument',
        unit: instrument.unit,
        covers: aroundNoise(instrument),
        pens: [{ signal: instrument.name, label: instrument.name }],
        tools: selector('Instrument', instruments.map(({ name }) => pair(name)), instrument.name, choose('instrument')),
      }] : [],
    ].filter(plan => plan.pens.length > 0);
  }

  return {
    title: 'Trends',
    async refresh() {
      const latest = await api.line(await picker.line());
      if (!detail) {
        await lookAtAlarm(latest);
      }

      detail = latest;
      board.tick();
    },
    view: () => [heading('Trends', picker.element, h('span.spacer'), board.controls()), board.view()],
    dispose: board.dispose,
  };
}

/** @param {string} name @returns {[string, string]} */
const pair = name => [name, name];

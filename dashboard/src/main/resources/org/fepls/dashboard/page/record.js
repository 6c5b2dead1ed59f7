// The charts and the table of one measure's past.
import { barCell, scaleOf } from './gauges.js';
import { levelsOf, minuteOfDay, minutesBetween, priceChange, series, unlessEmpty, varAt, varName } from './series.js';
import * as show from './show.js';
import { byId, element, setText } from './show.js';

/** More would blur into one band. */
const HOURS_DRAWN = 240;
const MOVES = { jump: 'largest minute', fall: 'fall', rise: 'rise', loss: 'largest loss' };
const SCALES = { jump: 'LOG_PERCENT', fall: 'PERCENT', rise: 'PERCENT', loss: 'MONEY' };

const capital = text => text[0].toUpperCase() + text.slice(1);

/** As everywhere, a jump's size is given as a fall. A fall or a rise can be 0, which a log scale cannot show. */
function viewOf(status) {
  const { period, move } = show.MEASURES[status.measure];
  return {
    period,
    move: MOVES[move],
    size: value => move === 'loss' ? value : Math.abs(priceChange(move === 'rise' ? value : -value)),
    axis: { title: capital(MOVES[move]), scale: SCALES[move] },
  };
}

export function history({ status, outcomes: all }) {
  const { period, move, size, axis } = viewOf(status);
  const outcomes = period === 'day' ? all : all.slice(-HOURS_DRAWN);
  const time = one => Date.parse(period === 'day' ? one.day : one.start);
  const isBreach = one => one.realized > one.bounds[0].valueAtRisk;
  const moves = (name, kind, test) => series(name, kind, outcomes.filter(test), time, one => size(one.realized));
  return {
    title: `Each ${period}'s ${move} against its forecast`,
    x: period === 'day' ? { title: 'Day', scale: 'DATE' } : { title: 'Hour (UTC)', scale: 'TIME' },
    y: axis,
    series: [
      ...levelsOf(outcomes).map(level => series(varName(level), 'BOUND', outcomes, time, one => size(varAt(one, level)))),
      moves(move, 'POINTS', one => !isBreach(one)),
      ...unlessEmpty(moves('with scheduled news', 'POINTS', one => !isBreach(one) && one.events?.length > 0)),
      moves('breach', 'MARKS', isBreach),
    ],
  };
}

function direction({ status, direction: fit }) {
  const isByAge = viewOf(status).period === 'hour';
  const weights = [...fit?.direction ?? []];
  const steps = ({ symbol, start, end, size, ageEdgesMinutes: ages }) => {
    const own = weights.splice(0, size);
    // A log scale has no age 0.
    const edge = i => isByAge ? ages[i] || ages[1] / 2 : minuteOfDay(start) + i * minutesBetween(start, end) / size;
    return series(symbol, 'STEPS', [...own, own.at(-1)], (weight, i) => edge(i), weight => weight);
  };
  return {
    title: isByAge ? 'Direction: how much the past matters, by its age' : 'Direction: which times of the day before matter',
    x: isByAge ? { title: 'Trading minutes before the hour', scale: 'LOG' } : { title: 'Time (UTC)', scale: 'TIME_OF_DAY' },
    y: { title: 'Weight', scale: 'NUMBER' },
    series: fit?.components.map(steps) ?? [],
  };
}

function scatter({ status, direction: fit }) {
  const { period, size, axis } = viewOf(status);
  const responses = fit?.responses.map(size) ?? [];
  const span = [Math.min(...responses), Math.max(...responses)];
  const current = period === 'day' ? 'today\'s score' : 'this hour\'s score';
  return {
    title: 'Score and response in the sample',
    x: { title: period === 'day' ? 'Score of the day before' : 'Score of the hours before', scale: 'NUMBER' },
    y: { ...axis, title: 'Response' },
    series: fit === null ? [] : [
      { name: 'past ' + period, kind: 'POINTS', x: fit.scores, y: responses },
      ...status.score === null ? [] : [series(current, 'LINE', span, () => status.score, y => y)],
    ],
  };
}

export const RECORD_CHARTS = { history, direction, scatter };

/** Shows what the price's place in each of its recent ranges does to the bound. */
export function showRanges(ranges) {
  const rows = ranges?.rows.filter(row => row.atLow !== 1 || row.atHigh !== 1) ?? [];
  const scale = scaleOf(rows.flatMap(row => [row.atLow - 1, row.atHigh - 1]));
  const cell = (title, factor) => {
    const percent = Math.round(100 * (factor - 1));
    return barCell(title, percent === 0 ? 'the same' : `${Math.abs(percent)}% ${percent > 0 ? 'wider' : 'narrower'}`, factor - 1, scale);
  };
  byId('ranges').parentElement.hidden = ranges === null;
  byId('ranges').hidden = rows.length === 0;
  setText(byId('ranges-summary'), ranges?.summary ?? '');
  byId('ranges').tBodies[0].replaceChildren(...rows.map(row =>
    element('tr', '', show.rowHead(row.span), cell('At its low', row.atLow), cell('At its high', row.atHigh))));
}

export function showCoverage(tableId, { status, outcomes }) {
  const table = byId(tableId);
  if (table.tHead === null) {
    table.append(...byId('coverage-parts').content.cloneNode(true).children);
  }
  table.parentElement.hidden = outcomes.length === 0;
  setText(table.querySelector('.periods'), capital(viewOf(status).period) + 's');
  table.tBodies[0].replaceChildren(...levelsOf(outcomes).map(level => {
    const periods = outcomes.filter(one => varAt(one, level) !== undefined);
    const seen = periods.filter(one => one.realized > varAt(one, level)).length;
    const figures = [show.count(periods.length), (periods.length * (1 - level)).toFixed(1), show.count(seen)];
    return element('tr', '', element('td', '', show.level(level)), ...figures.map(text => element('td', 'number', text)));
  }));
}

// The charts of one day of a pair. Each gives nothing if the pair lacks its measures.
import { levelsOf, minuteOfDay, minutesBetween, priceChange, series, unlessEmpty, varAt, varName } from './series.js';

export const TIME = { title: 'Time (UTC)', scale: 'TIME_OF_DAY' };

/** Counts on past midnight, for a day that spans it. */
export const clockFrom = start => time => minuteOfDay(start) + minutesBetween(start, time);
const holds = (period, time) => minutesBetween(period.start, time) >= 0 && minutesBetween(time, period.end) > 0;

const spans = (print, time) => minutesBetween(print.minute, time) >= 0 && minutesBetween(time, print.takenBackAt) >= 0;

/** Returns a measure's periods of the day, each with its bounds. A past day has no statuses. */
function periodsOf({ statuses = [], days, hours }, measure) {
  const own = [...days, ...hours, ...statuses].filter(period => period.measure === measure && period.start);
  return [...new Map(own.map(period => [period.start, period])).values()].sort((a, b) => minutesBetween(b.start, a.start));
}

/** Draws each level flat across each period, and breaks the line where an hour has no forecast. */
export function boundLines(periods, heightOf, clock) {
  return levelsOf(periods).map(level => {
    const corners = periods.flatMap((period, i) => [
      ...i > 0 && periods[i - 1].end !== period.start ? [[period.start]] : [],
      [period.start, varAt(period, level)],
      [period.end, varAt(period, level)],
    ]);
    return series(varName(level), 'BOUND', corners, ([time]) => clock(time), ([, size]) => heightOf(size));
  });
}

/** Marks each release at its time, in a row of its own above all else, so that none hides another. */
function news({ days, hours }, clock, top) {
  const releases = new Map([...days, ...hours].flatMap(period => period.releases)
    .map(({ kind, time }) => [`${kind} at ${time.slice(11, 16)}`, time]));
  return [...releases].map(([name, time], row) => series('news: ' + name, 'POINTS', [time], clock, () => top * (1.15 + 0.15 * row)));
}

/** Returns the sizes at which a path raises an alert: each level's VaR, then 2, 4, 8 … times the highest. */
function alarmSizes({ bounds }, furthest) {
  const sizes = bounds.map(bound => bound.valueAtRisk);
  while (sizes.at(-1) > 0 && 2 * sizes.at(-1) <= furthest) {
    sizes.push(2 * sizes.at(-1));
  }
  return sizes;
}

/** Returns the points beyond the lowest bound; of a path, only those at which it passes one more. */
function breaches(points, periods, sign, isPath) {
  return periods.flatMap(period => {
    const own = points.filter(point => holds(period, point.minute) && sign * point.log > period.bounds[0]?.valueAtRisk);
    return isPath ? alarmSizes(period, Math.max(...own.map(point => sign * point.log)))
      .flatMap(size => own.find(point => sign * point.log > size) ?? []) : own;
  });
}

function chart(day, { title, yTitle, name, points, below, above, isPath }) {
  const periods = above.length > 0 ? above : below;
  if (periods.length === 0) {
    return undefined;
  }
  const clock = clockFrom([...points.slice(0, 1).map(point => point.minute), periods[0].start].sort()[0]);
  const sound = points.filter(point => !day.withdrawals.some(print => spans(print, point.minute)));
  const drawn = (label, kind, some) => series(label, kind, some, point => clock(point.minute), point => priceChange(point.log));
  const top = Math.max(0, ...points.map(point => point.log || 0), ...periods.map(period => period.bounds.at(-1)?.valueAtRisk ?? 0));
  return {
    title,
    x: TIME,
    y: { title: yTitle, scale: 'PERCENT' },
    series: [
      drawn(name, 'LINE', points),
      ...boundLines(below, size => priceChange(-size), clock),
      ...boundLines(above, priceChange, clock),
      ...unlessEmpty(drawn('breach', 'MARKS', [...breaches(sound, below, -1, isPath), ...breaches(sound, above, 1, isPath)])),
      ...news(day, clock, priceChange(top)),
    ],
  };
}

function returnsChart(day, measure, title) {
  const periods = periodsOf(day, measure);
  return chart(day, {
    title, yTitle: 'One-minute return', name: 'return', below: periods, above: periods,
    points: day.minutes.map(one => ({ minute: one.minute, log: one.logReturn })),
  });
}

function path(day) {
  const [below, above] = ['fall', 'rise'].map(measure => periodsOf(day, measure));
  const status = below[0] ?? above[0];
  return chart(day, {
    title: `The price on ${status?.day}, between its bounds`, name: 'price', below, above, isPath: true,
    yTitle: status?.previousDay ? `Since the close of ${status.previousDay}` : 'Since the close before',
    points: day.path.map(point => ({ minute: point.minute, log: point.change })),
  });
}

function hourPath(day) {
  const [below, above] = ['hour-fall', 'hour-rise'].map(measure => periodsOf(day, measure));
  const points = (above.length > 0 ? above : below).flatMap(hour => {
    let change = 0;
    const own = day.minutes.filter(one => holds(hour, one.minute));
    return [{ minute: hour.start, log: NaN }, ...own.map(one => ({ minute: one.minute, log: change += one.logReturn }))];
  });
  return chart(day, {
    title: 'The price within each hour, between the hour\'s bounds', yTitle: 'Since the hour began', name: 'price',
    points, below, above, isPath: true,
  });
}

/** By the id of the element that each is drawn in. */
export const TODAY_CHARTS = {
  'path': path,
  'hours': day => returnsChart(day, 'hour-jump', 'Each minute against its hour\'s bounds'),
  'hour-path': hourPath,
  'today': day => returnsChart(day, 'jump', 'Each minute against the day\'s bounds'),
};

// The outlook: how far a price can go, or a book can lose, from the present moment on.
import { series } from './series.js';
import * as show from './show.js';
import { byId, element, syncChildren } from './show.js';
import { TIME, clockFrom } from './today.js';

const HORIZONS = { hour: 'Next 60 minutes', day: 'Rest of the day' };

/** Returns where a move of that size would leave the price, or the profit. Without a price it is a share of the price. */
function reach({ measure, price, profit }, size) {
  if (measure === 'loss') {
    return profit - size;
  }
  const move = measure === 'fall' ? -size : size;
  return price === null ? Math.expm1(move) : price * Math.exp(move);
}

function words(outlook, size) {
  const value = reach(outlook, size);
  if (outlook.measure === 'loss') {
    return show.profit(value);
  }
  return outlook.price === null ? show.percent(value) : show.price(value);
}

/** Returns the horizons that have not passed, each with its outlook downwards and upwards. Either may be missing. */
export function horizonsOf(outlooks, lastMinute) {
  return Object.entries(HORIZONS).flatMap(([horizon, title]) => {
    const own = outlooks.filter(one => one.horizon === horizon && Date.parse(one.until) > Date.parse(lastMinute));
    return own.length === 0 ? []
      : [{ title, any: own[0], down: own.find(one => one.measure !== 'rise'), up: own.find(one => one.measure === 'rise') }];
  });
}

/** Draws the lowest level of each horizon, which is the one that is met most often. */
export function bands(horizons, clock) {
  return horizons.toReversed().map(({ title, any, down, up }) => {
    const [low, high] = [down, up].map(side => reach(side ?? any, side?.bounds[0].valueAtRisk ?? 0));
    const corners = [[any.from, low], [any.until, low], [any.until, high], [any.from, high]];
    return series(`${title.toLowerCase()}, ${show.level(any.bounds[0].level)}`, 'BAND', corners, ([time]) => clock(time), ([, height]) => height);
  });
}

export function outlookChart({ horizons, path }) {
  if (horizons.length === 0) {
    return undefined;
  }
  const { any } = horizons[0];
  const clock = clockFrom(path[0]?.minute ?? any.from);
  const origin = path.findLast(point => Date.parse(point.minute) < Date.parse(any.from))?.change ?? 0;
  return {
    title: 'The outlook: where the price should stay from here on',
    x: TIME,
    y: any.price === null ? { title: 'From the present price', scale: 'PERCENT' } : { title: '', scale: 'PRICE' },
    series: [
      series('price', 'LINE', path, point => clock(point.minute), point => reach({ price: any.price }, point.change - origin)),
      ...bands(horizons, clock),
    ],
  };
}

function horizonRow({ title, any, down, up }) {
  const clock = time => time.slice(11, 16);
  const cells = any.bounds.map(({ level }, i) => element('td', '',
    [down, up].filter(Boolean).map(side => words(side, side.bounds[i].valueAtRisk)).join(' to '),
    element('small', '', `${down && up ? 'each' : down ? 'or higher,' : 'or lower,'} at ${show.level(level)}`)));
  const name = show.rowHead(title, element('small', '', `from ${words(any, 0)} at ${clock(any.from)}, until ${clock(any.until)} UTC`));
  return element('tr', '', name, ...cells);
}

export function showOutlook(tableId, horizons) {
  byId(tableId).parentElement.hidden = horizons.length === 0;
  syncChildren(byId(tableId).tBodies[0], horizons, horizon => JSON.stringify(horizon), horizonRow);
}

// The page of one book: a day's profit against its bounds, its holdings with their parts in those, its alerts and its record.
import { barCell, scaleOf } from './gauges.js';
import { bands, horizonsOf, showOutlook } from './outlook.js';
import { alertsReader, drawAll, fact, latestData, reader, showDayPicker, verdict } from './page.js';
import { history, showCoverage } from './record.js';
import { series, unlessEmpty } from './series.js';
import * as show from './show.js';
import { byId, element, rowHead, setText, syncChildren } from './show.js';
import { TIME, boundLines, clockFrom } from './today.js';

const FIRST_HOLDINGS = 25;
const PROBLEMS_SHOWN = 20;

let board;
let book;
let shownDay;
let holdingLimit = FIRST_HOLDINGS;

const bySymbol = parts => new Map(parts.map(part => [part.symbol, part]));
const number = (label, ...children) => {
  const cell = element('td', 'number', ...children);
  cell.dataset.title = label;
  return cell;
};

function lossFacts([loss], profitName, lossName) {
  return loss?.change ? [fact(profitName, [loss.change.text]), fact(lossName, [element('span', loss.passed ? 'bad' : '', loss.peak.text)])] : [];
}

function showFacts(line, day, past) {
  const whose = past?.forecasts?.length > 1 ? ', of the opening holdings' : '';
  byId('book-facts').replaceChildren(
    ...past ? [verdict(day, past), ...lossFacts(past.gauges, 'It ended at' + whose, 'Largest loss' + whose)] : [],
    fact(past ? 'Status now' : 'Status', line.remarks.filter(remark => remark.kind !== 'INCOMPLETE').map(show.remark)),
    ...past ? [] : lossFacts(line.gauges, 'Profit since the close', 'Largest loss'),
    latestData(line, board.now));
}

/** Gives a past day the form of the latest. Its alerts went by the largest bounds that it had had. */
function asLatest({ forecasts, gauges, path, alerts }) {
  const alertBounds = forecasts.map((forecast, i) => ({
    from: forecast.tradedAt ?? forecast.start,
    bounds: forecast.bounds.map(({ level }, place) =>
      ({ level, valueAtRisk: Math.max(...forecasts.slice(0, i + 1).map(earlier => earlier.bounds[place].valueAtRisk)) })),
  }));
  const nothing = { bounds: [], contributions: [], problems: [], holdings: [], profits: [], stale: [] };
  const status = { ...nothing, ...forecasts.at(-1), alertBounds: alertBounds.at(-1)?.bounds, isPast: true };
  const close = forecasts.length === 1 && gauges.length === 1 ? [{ minute: status.end, profit: gauges[0].change.value }] : [];
  return { status, path: [...path, ...close], alertBounds, alerts, outlooks: [], gauges };
}

function profitChart({ status, path, alertBounds, alerts, horizons }) {
  if (!status.start) {
    return undefined;
  }
  const clock = clockFrom(status.start);
  const periods = alertBounds.map(({ from, bounds }, i) => ({ start: from, end: alertBounds[i + 1]?.from ?? status.end, bounds }));
  const drawn = (name, kind, points) => series(name, kind, points, point => clock(point.minute), point => point.profit);
  const alerted = new Set(alerts.map(alert => alert.minute));
  const points = [...path.filter(point => !alerted.has(point.minute)), ...alerts].sort((a, b) => clock(a.minute) - clock(b.minute));
  return {
    title: `The profit on ${status.day}, against its bounds`,
    x: TIME,
    y: { title: status.previousDay ? `Since the close of ${status.previousDay}` : 'Since the close before', scale: 'MONEY' },
    series: [
      drawn('profit', 'LINE', points),
      ...boundLines(periods, size => -size, clock),
      ...unlessEmpty(drawn('breach', 'MARKS', alerts)),
      ...bands(horizons, clock),
    ],
  };
}

function showBounds({ bounds, alertBounds }, leansOnPrior) {
  byId('book-bounds').hidden = bounds.length === 0;
  byId('book-prior').hidden = !leansOnPrior;
  byId('book-bounds').querySelector('dl').replaceChildren(...bounds.map((bound, i) => {
    const largest = alertBounds[i]?.valueAtRisk;
    return fact(`${show.level(bound.level)} VaR`, [show.money(bound.valueAtRisk)], `shortfall ${show.money(bound.expectedShortfall)}`
      + (largest > bound.valueAtRisk ? `; alerts go by ${show.money(largest)}, from before a trade` : ''));
  }));
}

function amountOf({ quantity, value, multiplier, fx }) {
  const exact = amount => amount.toLocaleString('en', { maximumSignificantDigits: 15 });
  const amount = quantity === null ? `worth ${exact(value)}` : exact(quantity) + (multiplier === 1 ? '' : ` × ${exact(multiplier)}`);
  return fx ? `${amount}, through ${fx}` : amount;
}

/** Returns a row for each holding, and for one that was sold today, with those that matter most to the bound first. */
function holdingsOf(status) {
  const [held, parts, profits, stale] = [status.holdings, status.contributions, status.profits, status.stale].map(bySymbol);
  return [...new Set([...held.keys(), ...profits.keys(), ...parts.keys()])].map(symbol => ({
    symbol,
    amount: held.has(symbol) ? amountOf(held.get(symbol)) : profits.has(symbol) ? 'closed today' : '–',
    exposure: parts.get(symbol)?.exposure,
    share: parts.get(symbol)?.share,
    profit: profits.get(symbol)?.profit,
    pricedAt: status.state === 'CLOSED' ? undefined : stale.get(symbol)?.minute,
    hasPage: board.pairs.has(symbol),
    pastDay: status.isPast ? status.day : undefined,
  })).sort((a, b) => Math.abs(b.share ?? 0) - Math.abs(a.share ?? 0));
}

function shareCell(share, scale) {
  const percent = Math.round(100 * share);
  return barCell('Share of the VaR', `${percent}%${percent < 0 ? ', a hedge' : ''}`, share, scale);
}

function holdingRow({ symbol, amount, exposure, share, profit, pricedAt, hasPage, pastDay }, shares) {
  return element('tr', '',
    rowHead(hasPage ? show.link(element('a', ''), 'pair', symbol, pastDay) : symbol,
      element('small', 'fresh', pricedAt ? `◷ Price from ${show.minute(pricedAt)}` : '')),
    number('Held', amount),
    number('Exposure', exposure === undefined ? '–' : show.money(exposure)),
    number('Profit', profit === undefined ? '–' : show.profit(profit)),
    share === undefined ? element('td', 'muted', '–') : shareCell(share, shares));
}

function showHoldings(status) {
  const all = holdingsOf(status);
  const shown = all.slice(0, holdingLimit);
  const shares = scaleOf(shown.map(holding => holding.share ?? 0));
  syncChildren(byId('holdings').tBodies[0], shown, holding => JSON.stringify([holding, shares]), holding => holdingRow(holding, shares));
  byId('holdings').parentElement.hidden = all.length === 0;
  byId('more-holdings').hidden = shown.length === all.length;
  setText(byId('more-holdings'), `Show more (${show.count(shown.length)} of ${show.count(all.length)} shown)`);
}

function showProblems(problems) {
  const others = problems.length > PROBLEMS_SHOWN ? [`And ${show.count(problems.length - PROBLEMS_SHOWN)} more.`] : [];
  byId('problems').parentElement.hidden = problems.length === 0;
  syncChildren(byId('problems'), [...problems.slice(0, PROBLEMS_SHOWN), ...others], String, text => element('li', '', text));
}

const readDay = reader('#book .of-day', 'book-note', answer => {
  shownDay = answer.status ? answer : asLatest(answer);
  const { status, outlooks, gauges = board.books.get(book)?.gauges } = shownDay;
  const horizons = horizonsOf(outlooks, status.lastMinute);
  showProblems(status.problems);
  drawAll({ profit: profitChart }, { ...shownDay, horizons });
  showBounds(status, gauges?.[0]?.leansOnPrior);
  showOutlook('book-outlook', horizons);
  showHoldings(status);
});
const readAlerts = alertsReader('book');
const readRecord = reader('#book-record', 'book-record-note', ({ outcomes }) => {
  const detail = { status: { measure: 'loss' }, outcomes };
  showCoverage('book-coverage', detail);
  drawAll({ losses: history }, detail);
});

export function showBook({ book: name, day: chosenDay }, current) {
  if (name !== book) {
    holdingLimit = FIRST_HOLDINGS;
  }
  [book, board] = [name, current];
  const line = board.books.get(book);
  setText(byId('book-name'), book);
  byId('book-body').hidden = line === undefined;
  byId('no-book').hidden = line !== undefined || board.now === 0;
  if (line === undefined) {
    return;
  }
  const query = '?name=' + encodeURIComponent(book);
  const day = showDayPicker('book', chosenDay, line.day);
  const pastDay = day === line.day ? undefined : day;
  const answer = pastDay ? readDay(`book-day${query}&day=${pastDay}`, '', board.now) : readDay('api/book' + query, line, board.now);
  showFacts(line, day, pastDay && (answer ?? { gauges: [] }));
  readAlerts(book, pastDay, board);
  // The past changes only as a day ends, and the bounds with it.
  readRecord('api/book-record' + query, JSON.stringify(line.gauges[0].limits), board.now);
}

byId('more-holdings').onclick = () => {
  holdingLimit *= 4;
  showHoldings(shownDay.status);
};

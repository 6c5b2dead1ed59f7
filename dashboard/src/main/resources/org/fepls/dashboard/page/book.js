// The page of one book: today's profit against its bounds, its holdings with their parts in those, and its record.
import { drawAll, fact, latestData, reader } from './page.js';
import { history, showCoverage } from './record.js';
import { series, unlessEmpty } from './series.js';
import * as show from './show.js';
import { byId, element, setText, syncChildren } from './show.js';
import { TIME, boundLines, clockFrom } from './today.js';

const FIRST_HOLDINGS = 25;
const PROBLEMS_SHOWN = 20;

let board;
let book;
let today;
let holdingLimit = FIRST_HOLDINGS;

const bySymbol = parts => new Map(parts.map(part => [part.symbol, part]));
const rowHead = (...children) => Object.assign(element('th', '', ...children), { scope: 'row' });
const number = (label, ...children) => {
  const cell = element('td', 'number', ...children);
  cell.dataset.title = label;
  return cell;
};

function showFacts(line) {
  const [loss] = line.gauges;
  const tone = loss.passed ? 'bad' : '';
  byId('book-facts').replaceChildren(
    fact('Status', line.remarks.filter(remark => remark.kind !== 'INCOMPLETE').map(show.remark)),
    ...loss.change ? [
      fact('Profit since the close', [loss.change.text]),
      fact('Largest loss today', [element('span', tone, loss.peak.text)]),
    ] : [],
    latestData(line, board.now));
}

function profitChart({ status, path, alertBounds, alerts }) {
  if (status.start === null) {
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
    y: { title: status.previousDay ? `Since the close of ${status.previousDay}` : 'Since the last close', scale: 'MONEY' },
    series: [drawn('profit', 'LINE', points), ...boundLines(periods, size => -size, clock), ...unlessEmpty(drawn('breach', 'MARKS', alerts))],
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
  return [...new Set([...held.keys(), ...profits.keys()])].map(symbol => ({
    symbol,
    amount: held.has(symbol) ? amountOf(held.get(symbol)) : 'closed today',
    exposure: parts.get(symbol)?.exposure,
    share: parts.get(symbol)?.share,
    profit: profits.get(symbol)?.profit,
    pricedAt: status.state === 'CLOSED' ? undefined : stale.get(symbol)?.minute,
    hasPage: board.pairs.has(symbol),
  })).sort((a, b) => Math.abs(b.share ?? 0) - Math.abs(a.share ?? 0));
}

/** The bars share one scale, on which a hedge runs to the left. */
function shareCell(share, { low, high }) {
  const cell = show.fromTemplate('gauge');
  cell.dataset.title = 'Share of the VaR';
  cell.style.setProperty('--origin', 100 * -low / (high - low) + '%');
  cell.querySelector('.now').remove();
  cell.querySelector(share < 0 ? '.down' : '.up').style.width = 100 * Math.abs(share) / (high - low) + '%';
  const percent = Math.round(100 * share);
  setText(cell.querySelector('.reading'), `${percent}%${percent < 0 ? ', a hedge' : ''}`);
  return cell;
}

function holdingRow({ symbol, amount, exposure, share, profit, pricedAt, hasPage }, shares) {
  return element('tr', '',
    rowHead(hasPage ? show.link(element('a', ''), 'pair', symbol) : symbol,
      element('small', 'fresh', pricedAt ? `◷ Price from ${show.minute(pricedAt)}` : '')),
    number('Held', amount),
    number('Exposure', exposure === undefined ? '–' : show.money(exposure)),
    number('Profit today', profit === undefined ? '–' : show.profit(profit)),
    share === undefined ? element('td', 'muted', '–') : shareCell(share, shares));
}

function showHoldings(status) {
  const all = holdingsOf(status);
  const shown = all.slice(0, holdingLimit);
  const sizes = shown.map(holding => holding.share ?? 0);
  const shares = { low: Math.min(0, ...sizes), high: Math.max(0, ...sizes) };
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

const showAgain = () => showBook(book, board);

const readToday = reader('book-body', 'book-note', day => {
  today = day;
  showProblems(day.status.problems);
  drawAll({ profit: profitChart }, day);
  showBounds(day.status, board.books.get(book)?.gauges[0].leansOnPrior);
  showHoldings(day.status);
}, showAgain);

const readRecord = reader('book-record', 'book-record-note', ({ outcomes }) => {
  const detail = { status: { measure: 'loss' }, outcomes };
  showCoverage('book-coverage', detail);
  drawAll({ losses: history }, detail);
}, showAgain);

export function showBook(name, current) {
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
  showFacts(line);
  readToday('api/book' + query, line, board.now);
  // The past changes only as a day ends, and the bounds with it.
  readRecord('api/book-record' + query, JSON.stringify(line.gauges[0].limits), board.now);
}

byId('more-holdings').onclick = () => {
  holdingLimit *= 4;
  showHoldings(today.status);
};

// The tables of books and of pairs, and their filters.
import { choose, redraw } from './address.js';
import { latestAlerts, showAlerts } from './alerts.js';
import { COLUMNS, LOSS_COLUMN, fillGauge, limitOf, nearestOf } from './gauges.js';
import * as show from './show.js';
import { byId, element, remarked, setText, syncChildren } from './show.js';

/** Laying out thousands of rows twice a second would make the page sluggish. */
const FIRST_ROWS = { pair: 100, book: 10 };

const hasPassed = remarked('PASSED');
const isBlind = remarked('STALLED', 'HELD', 'INCOMPLETE');

const GROUPS = [
  { name: 'All', has: () => true },
  { name: 'Breached', sign: '▲', tone: 'bad', has: hasPassed },
  { name: 'Stalled', sign: '■', tone: 'warn', has: remarked('STALLED') },
  { name: 'Waiting', sign: '…', tone: 'warn', has: remarked('HELD', 'WAITING') },
  { name: 'Warming up', sign: '◔', has: remarked('WARMING_UP') },
  { name: 'Closed', sign: '☾', has: remarked('CLOSED') },
];

let board;
let rowLimits = { ...FIRST_ROWS };
/** Days and hours have levels of their own, so the choice is of a place among them, counted from the highest. */
let levelRank = 0;

const groupKey = group => group === GROUPS[0] ? '' : group.name.toLowerCase();

function showLevels(lines, chosenLevel) {
  const samples = ['day', 'hour'].map(period => {
    const fits = gauge => gauge.limits.length > 0 && show.MEASURES[gauge.measure].period === period;
    return lines.find(line => line.gauges.some(fits))?.gauges.find(fits);
  }).filter(Boolean);
  const options = Array.from({ length: Math.max(0, ...samples.map(gauge => gauge.limits.length)) }, (unused, rank) => ({
    name: samples.map(gauge => show.level(limitOf(gauge, rank).level)).join(', hours '),
    value: String(limitOf(samples[0], rank).level),
  }));
  levelRank = Math.max(0, options.findIndex(option => option.value === chosenLevel));
  syncChildren(byId('level'), options, option => option.name, option => new Option(option.name, option.value));
  if (byId('level').selectedIndex !== levelRank) {
    byId('level').selectedIndex = levelRank;
  }
  byId('level').parentElement.hidden = options.length === 0;
}

function showGroups(lines, group) {
  const buttons = syncChildren(byId('groups'), GROUPS, one => one.name, one => {
    const button = element('button', '');
    button.onclick = () => choose({ status: groupKey(one) });
    return button;
  });
  GROUPS.forEach((one, i) => {
    const members = lines.filter(one.has).length;
    setText(buttons[i], `${members > 0 && one.sign ? one.sign + ' ' : ''}${one.name} ${show.count(members)}`);
    buttons[i].className = members > 0 && one.tone ? one.tone : '';
    buttons[i].setAttribute('aria-pressed', one === group);
  });
}

function showColumns(lines) {
  const measures = new Set(lines.flatMap(line => line.gauges.map(gauge => gauge.measure)));
  const columns = COLUMNS.filter(column => measures.has(column.down) || measures.has(column.up));
  syncChildren(byId('pairs').tHead.rows[0], ['Pair', 'Status', ...columns.map(column => column.title)], String,
    title => Object.assign(element('th', '', title), { scope: 'col' }));
  return columns;
}

const assess = line => ({
  line, passed: hasPassed(line), blind: isBlind(line), share: nearestOf(line, levelRank)?.share ?? -1,
});

const nearestFirst = (a, b) => b.passed - a.passed || b.blind - a.blind || b.share - a.share || (a.line.name < b.line.name ? -1 : 1);

function newRow(kind, line, columns) {
  const row = show.fromTemplate('row');
  show.link(row.querySelector('a'), kind, line.name);
  row.append(...columns.map(() => show.fromTemplate('gauge')));
  if (kind === 'book') {
    row.append(element('td', 'drivers'));
  }
  return row;
}

/** Rounds down, so that 100% means that the bound has been reached. */
const shareWords = ({ gauge, share }) =>
  `${gauge.measure} at ${show.count(Math.floor(100 * share))}% of its ${show.level(limitOf(gauge, levelRank).level)} VaR`;

function fillRow(row, line, columns) {
  const nearest = nearestOf(line, levelRank);
  syncChildren(row.querySelector('.remarks'), line.remarks, remark => remark.text, show.remark);
  setText(row.querySelector('.share'), nearest ? shareWords(nearest) : '');
  row.querySelectorAll('.gauge').forEach((cell, i) => fillGauge(cell, line, columns[i], levelRank));
  row.querySelectorAll('.drivers').forEach(cell => setText(cell, line.drivers));
  const fresh = show.freshness(line, board.now);
  const age = row.querySelector('.fresh');
  age.className = 'fresh ' + fresh.tone;
  setText(age, fresh.tone === '' ? fresh.minute : fresh.text);
}

/** Fills the table of one kind, and returns the lines in it. */
function showRows(kind, lines, columns) {
  const ranked = lines.map(assess).sort(nearestFirst).map(one => one.line);
  const shown = ranked.slice(0, rowLimits[kind]);
  syncChildren(byId(kind + 's').tBodies[0], shown, line => `${columns.length}/${line.name}`, line => newRow(kind, line, columns))
    .forEach((row, i) => fillRow(row, shown[i], columns));
  const more = byId(`more-${kind}s`);
  more.hidden = shown.length === ranked.length;
  setText(more, `Show more (${show.count(shown.length)} of ${show.count(ranked.length)} shown)`);
  return shown;
}

export function showOverview({ filter = '', status = '', level }, current) {
  board = current;
  byId('filter').value = filter;
  const group = GROUPS.find(one => groupKey(one) === status) ?? GROUPS[0];
  const wanted = filter.trim().toLowerCase();
  const matches = one => one.name.toLowerCase().includes(wanted);
  const chosen = lines => lines.filter(matches).filter(group.has);
  const [books, pairs] = [board.books, board.pairs].map(lines => [...lines.values()]);
  showGroups([...books, ...pairs].filter(matches), group);
  showLevels([...books, ...pairs], level);
  const shownBooks = showRows('book', chosen(books), [LOSS_COLUMN]);
  const shownPairs = showRows('pair', chosen(pairs), showColumns(pairs));
  const shown = [...shownBooks, ...shownPairs];
  setText(byId('overview-title'), `${books.length > 0 ? 'Books and pairs' : 'Pairs'}, nearest to a bound first`);
  byId('books').parentElement.hidden = shownBooks.length === 0;
  byId('key').hidden = shown.length === 0;
  byId('prior-key').hidden = !shown.some(line => line.gauges.some(gauge => gauge.leansOnPrior));
  byId('no-pairs').hidden = shownPairs.length > 0;
  setText(byId('no-pairs'), pairs.length > 0 ? 'No pair matches the filter.'
    : 'No pairs yet. They appear when the stream app has its first minutes.');
  showAlerts('alerts', latestAlerts(board).filter(matches));
}

byId('filter').oninput = () => {
  rowLimits = { ...FIRST_ROWS };
  choose({ filter: byId('filter').value });
};
byId('level').onchange = () => choose({ level: byId('level').value });
Object.keys(FIRST_ROWS).forEach(kind => byId(`more-${kind}s`).onclick = () => {
  rowLimits[kind] *= 2;
  redraw();
});

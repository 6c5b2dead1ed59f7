// How figures and statuses are shown. Text only ever enters the page as text nodes.
import { addressOf } from './address.js';

/** After this long without a minute, the data is called old even if the stream app has not said so. */
const OLD_AFTER_SECONDS = 15 * 60;

const REMARKS = {
  PASSED: ['bad', '▲'],
  STALLED: ['warn', '■'],
  HELD: ['warn', '…'],
  WAITING: ['warn', '…'],
  WARMING_UP: ['muted', '◔'],
  WITHIN: ['good', '✓'],
  NO_FORECAST: ['muted', '○'],
  CLOSED: ['muted', '☾'],
  MUTED: ['warn', '⊘'],
  NEWS: ['muted', '◆'],
  LOST: ['muted', '!'],
  INCOMPLETE: ['warn', '◐'],
  STALE: ['muted', '◷'],
};

export const MEASURES = {
  'fall': { period: 'day', move: 'fall', title: 'Fall from the close' },
  'rise': { period: 'day', move: 'rise', title: 'Rise from the close' },
  'jump': { period: 'day', move: 'jump', title: 'Largest minute of the day' },
  'hour-fall': { period: 'hour', move: 'fall', title: 'Fall this hour' },
  'hour-rise': { period: 'hour', move: 'rise', title: 'Rise this hour' },
  'hour-jump': { period: 'hour', move: 'jump', title: 'Largest minute this hour' },
  'loss': { period: 'day', move: 'loss', title: 'Loss from the close' },
};

export const byId = id => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Leaves the same text alone, so that a selection survives and a screen reader stays quiet. */
export function setText(target, text) {
  if (target.textContent !== text) {
    target.textContent = text;
  }
}

/** Makes the parent's children those of the items. A child that stays is kept, with its focus and any click begun on it. */
export function syncChildren(parent, items, keyOf, create) {
  const known = new Map([...parent.children].map(child => [child.dataset.key, child]));
  const focused = document.activeElement;
  const children = items.map(item => known.get(keyOf(item)) ?? create(item));
  if (children.length !== known.size || children.some((child, i) => child !== parent.children[i])) {
    children.forEach((child, i) => child.dataset.key = keyOf(items[i]));
    const scrolled = parent.scrollTop;
    parent.replaceChildren(...children);
    parent.scrollTop = scrolled;
    focused?.focus({ preventScroll: true });
  }
  return children;
}

export const rowHead = (...children) => Object.assign(element('th', '', ...children), { scope: 'row' });
export const fromTemplate = id => byId(id).content.firstElementChild.cloneNode(true);
export const level = probability => Number((100 * probability).toPrecision(10)) + '%';
export const minute = time => time.slice(0, 16).replace('T', ' ') + ' UTC';
export const day = date => `${new Date(date).toLocaleDateString('en', { weekday: 'short', timeZone: 'UTC' })} ${date}`;
export const percent = share => share.toLocaleString('en', { style: 'percent', maximumSignificantDigits: 2, signDisplay: 'exceptZero' });
export const price = value => value.toLocaleString('en', { maximumSignificantDigits: 5 });
export const count = number => number.toLocaleString('en');
export const money = (amount, signDisplay = 'negative') => amount.toLocaleString('en', { maximumSignificantDigits: 3, signDisplay });
export const profit = amount => money(amount, 'exceptZero');
export const levelsOf = bounds => [...new Set(bounds.map(bound => bound.level))].sort((a, b) => a - b);
export const remarked = (...kinds) => line => line.remarks.some(one => kinds.includes(one.kind));
export const gaugeOf = (line, measure) => line.gauges.find(gauge => gauge.measure === measure);
export const valueAtRisk = (gauge, limit) => (gauge.leansOnPrior ? '≈ ' : '') + limit.valueAtRisk.text;

/** Leads to the page of a pair or of a book, which are the two kinds, on a day or else on its latest. */
export function link(anchor, kind, name, date) {
  anchor.href = addressOf({ [kind]: name, day: date });
  anchor.append(...name.split(/(?=~)/).flatMap(part => [part, element('wbr', '')]));
  return anchor;
}

/** Each remark has a sign and words, so that its colour is never needed. */
export function remark({ kind, text }) {
  const [tone, sign] = REMARKS[kind];
  return element('span', tone, `${sign} ${text}`);
}

/** Says how long ago the last minute reached the broker, by the server's clock. */
export function freshness(line, now) {
  if (line.lastReceivedAt === null || line.lastMinute === null) {
    return { tone: 'warn', text: '! No data yet', minute: '' };
  }
  const seconds = (now - Date.parse(line.lastReceivedAt)) / 1000;
  const unit = [[86400, 'd'], [3600, 'h'], [60, 'min']].find(([size]) => seconds >= size);
  const age = unit ? `${Math.floor(seconds / unit[0])} ${unit[1]} ago` : 'just now';
  const isOld = seconds > OLD_AFTER_SECONDS;
  return { tone: isOld ? 'warn' : '', text: `${isOld ? '! ' : ''}Received ${age}`, minute: minute(line.lastMinute) };
}

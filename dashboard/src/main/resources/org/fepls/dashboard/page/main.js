// Keeps a copy of the server's board, and shows the view that the address names.
import { chosen } from './address.js';
import { showNewAlerts } from './alerts.js';
import { showBook } from './book.js';
import { showHeader } from './header.js';
import { showOverview } from './overview.js';
import { showPair } from './pair.js';
import { byId } from './show.js';
import { listen } from './stream.js';

const board = { books: new Map(), pairs: new Map(), alerts: [], warnings: [], now: 0 };
/** How far the server's clock is ahead of ours. */
let clockLeadMillis;
let overviewScroll = 0;

/** By the id of the element that each fills. */
const VIEWS = { overview: showOverview, book: showBook, pair: showPair };
const viewOf = choices => ['book', 'pair'].find(kind => kind in choices) ?? 'overview';

function render() {
  const choices = chosen();
  const view = viewOf(choices);
  board.now = clockLeadMillis === undefined ? 0 : Date.now() + clockLeadMillis;
  Object.keys(VIEWS).forEach(id => byId(id).hidden = id !== view);
  if (view === 'overview') {
    document.querySelectorAll('.home').forEach(link => link.href = location.hash || '#');
  }
  const isFaulty = showHeader(board);
  const unread = showNewAlerts(board);
  document.title = [isFaulty && '✕', unread > 0 && `(${unread})`, view !== 'overview' && `${choices[view]} ·`, 'fepls']
    .filter(Boolean).join(' ');
  VIEWS[view](choices, board);
}

function apply({ complete, books = [], pairs, alerts, now, kafka, playback, warnings }) {
  if (complete) {
    board.books.clear();
    board.pairs.clear();
  }
  books.forEach(line => board.books.set(line.name, line));
  pairs.forEach(line => board.pairs.set(line.name, line));
  Object.assign(board, { alerts: alerts ?? board.alerts, kafka, playback, failure: undefined });
  // A warm-up is behind by design.
  board.warnings = warnings.filter(warning => playback !== 'WARMING_UP' || warning.cause !== 'behind');
  clockLeadMillis = Date.parse(now) - Date.now();
  render();
}

history.scrollRestoration = 'manual';
addEventListener('hashchange', () => {
  overviewScroll = byId('overview').hidden ? overviewScroll : scrollY;
  render();
  const view = viewOf(chosen());
  scrollTo(0, view === 'overview' ? overviewScroll : 0);
  byId(view).querySelector('h1').focus({ preventScroll: true });
});
addEventListener('choice', render);
render();
listen(apply, failure => {
  board.failure = failure;
  render();
});

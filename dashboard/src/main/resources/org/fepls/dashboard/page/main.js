// Keeps a copy of the server's board, and shows the view that the address names.
import { showBook } from './book.js';
import { showOverview } from './overview.js';
import { showPair } from './pair.js';
import { byId, element, setText, syncChildren } from './show.js';

const RETRY_MILLIS = 2000;
/** The server speaks every 3 s. A line can die without an error, as when a laptop sleeps. */
const SILENCE_MILLIS = 15000;
const CONNECTIONS = {
  LIVE: ['good', '● Live'],
  BLIND: ['bad', '! Alerts may be missing'],
  CATCHING_UP: ['muted', '◔ Catching up'],
  UNREACHABLE: ['bad', '✕ Kafka does not answer'],
  LOST: ['bad', '✕ Connection lost, retrying'],
};

/** These leave the figures on the page as current as ever. */
const PARTIAL_CAUSES = ['held', 'input-deleted'];

const board = { books: new Map(), pairs: new Map(), alerts: [], now: 0 };
let events;
let timer;

/** By the id of the element that each fills. */
const VIEWS = { overview: (name, current) => showOverview(current), book: showBook, pair: showPair };

function chosenPage() {
  const address = new URLSearchParams(location.hash.slice(1));
  const view = ['book', 'pair'].find(kind => address.has(kind));
  return view ? { view, name: address.get(view) } : { view: 'overview' };
}

function render() {
  const { view, name } = chosenPage();
  Object.keys(VIEWS).forEach(id => byId(id).hidden = id !== view);
  document.title = name === undefined ? 'fepls' : `${name} · fepls`;
  VIEWS[view](name, board);
}

function showConnection(state, isStale) {
  const [tone, text] = CONNECTIONS[state];
  byId('connection').className = tone;
  setText(byId('connection'), text);
  document.body.classList.toggle('offline', isStale);
}

function showWarnings(warnings) {
  syncChildren(byId('warnings'), warnings, warning => warning.text,
    warning => element('p', warning.alarm ? 'card alarm' : 'card muted', warning.text));
}

function apply(update) {
  if (update.complete) {
    board.books.clear();
    board.pairs.clear();
  }
  update.books?.forEach(line => board.books.set(line.name, line));
  update.pairs.forEach(line => board.pairs.set(line.name, line));
  board.alerts = update.alerts ?? board.alerts;
  board.now = Date.parse(update.now);
  const alarms = update.warnings.filter(warning => warning.alarm);
  const isUnreachable = update.kafka === 'UNREACHABLE';
  showConnection(alarms.length > 0 && !isUnreachable ? 'BLIND' : update.kafka,
    isUnreachable || alarms.some(alarm => !PARTIAL_CAUSES.includes(alarm.cause)));
  showWarnings(update.warnings);
  render();
}

function after(millis, action) {
  clearTimeout(timer);
  timer = setTimeout(action, millis);
}

function retry() {
  events.close();
  showConnection('LOST', true);
  after(RETRY_MILLIS, connect);
}

/** A hidden tab gives up its stream, since a browser allows only six to one server. */
function connect() {
  events?.close();
  clearTimeout(timer);
  if (document.hidden) {
    return;
  }
  events = new EventSource('lines');
  events.onerror = retry;
  events.onmessage = message => {
    after(SILENCE_MILLIS, retry);
    apply(JSON.parse(message.data));
  };
  after(SILENCE_MILLIS, retry);
}

addEventListener('hashchange', () => {
  render();
  scrollTo(0, 0);
  byId(chosenPage().view).querySelector('h1').focus();
});
document.addEventListener('visibilitychange', connect);
render();
connect();

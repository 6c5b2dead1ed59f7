// What is in sight on every page: how far the figures can be trusted, and why not.
import * as show from './show.js';
import { byId, element, remarked, setText, syncChildren } from './show.js';

const FAILURES = { LOST: '✕ Connection lost, retrying', REFUSED: '✕ Token refused: reload to give the new one' };
/** These leave the figures on the page as current as ever. */
const PARTIAL_CAUSES = ['held', 'input-deleted'];
/** Delayed quotes are not as old as this when they arrive. */
const HISTORY_AFTER_MILLIS = 3600000;
const LOADING_FOR_MILLIS = 20000;

const isHistory = line => Date.parse(line.lastReceivedAt) - Date.parse(line.lastMinute) > HISTORY_AFTER_MILLIS;

function replayState({ playback }, pairs) {
  const latest = pairs.reduce((time, line) => line.lastMinute > time ? line.lastMinute : time, '');
  const at = latest && ' at ' + show.minute(latest);
  return ['warn', { WARMING_UP: '◔ Replay: loading history', PLAYING: '▶ Replay' + at, ENDED: '■ Replay ended' + at }[playback]];
}

/** Is green only if the monitor is at work and every open market has fresh prices. */
function deploymentState({ warnings, now }, pairs) {
  const open = pairs.filter(line => !remarked('CLOSED')(line));
  const stalled = pairs.filter(remarked('STALLED'));
  const loading = pairs.filter(line => isHistory(line) && now - Date.parse(line.lastReceivedAt) < LOADING_FOR_MILLIS);
  const live = open.filter(line => !isHistory(line) && show.freshness(line, now).tone === '');
  const outOf = (some, all) => `${show.count(some.length)} of ${show.count(all.length)}`;
  return [
    [stalled.length > 0, 'warn', `■ ${outOf(stalled, pairs)} stalled`],
    [warnings.some(warning => warning.cause === 'unknown'), 'warn', '? Monitor not seen'],
    [loading.length > 0, 'warn', `◔ Loading history: ${outOf(loading, pairs)}`],
    [pairs.length > 0 && open.length === 0, 'muted', '☾ All closed'],
    [live.length === 0, 'warn', '○ No live prices'],
    [live.length < open.length, 'warn', `◐ ${outOf(live, open)} live`],
    [true, 'good', '● Live'],
  ].find(([holds]) => holds).slice(1);
}

function fault({ failure, kafka, warnings }) {
  if (failure) {
    return FAILURES[failure];
  }
  if (kafka === 'UNREACHABLE') {
    return warnings.some(warning => warning.cause === 'no-topics') ? '✕ Kafka has lost its topics' : '✕ Kafka does not answer';
  }
  return warnings.some(warning => warning.alarm) ? '! Alerts may be missing' : undefined;
}

function state(board) {
  const pairs = [...board.pairs.values()];
  if (fault(board)) {
    return ['bad', fault(board)];
  }
  if (board.playback) {
    return replayState(board, pairs);
  }
  return board.kafka === 'LIVE' ? deploymentState(board, pairs) : ['muted', '◔ Catching up'];
}

/** The warnings are worded for a terminal too, with commands between backticks. */
const withCode = text => text.split('`').map((part, i) => i % 2 === 0 ? part : element('code', '', part));

/** Returns whether something is wrong. */
export function showHeader(board) {
  const [tone, text] = state(board);
  byId('connection').className = tone;
  // A replay's clock would never let a screen reader finish.
  byId('connection').ariaLive = board.playback && tone !== 'bad' ? 'off' : 'polite';
  setText(byId('connection'), text);
  document.body.classList.toggle('offline', Boolean(board.failure) || board.kafka === 'UNREACHABLE'
    || board.warnings.some(warning => warning.alarm && !PARTIAL_CAUSES.includes(warning.cause)));
  syncChildren(byId('warnings'), board.warnings, warning => warning.text,
    warning => element('p', warning.alarm ? 'card alarm' : 'card muted', ...withCode(warning.text)));
  return tone === 'bad';
}

// Lists of alerts, one line for each move, and the notice of those that are new.
import { redraw } from './address.js';
import * as show from './show.js';
import { byId, element, setText, syncChildren } from './show.js';

/** The moves that were there when the page had caught up, or that the reader has dismissed since. */
let read;
let unread = [];

const moveOf = alert => `${alert.minute} ${alert.kind} ${alert.name}`;

function parts(alert) {
  const [move, ...bounds] = alert.words.split(/(?=, )/);
  return [
    show.link(element('a', ''), alert.kind, alert.name, alert.day), ' ',
    element(alert.isWithdrawn ? 's' : 'span', '', element('b', '', move), bounds.join('')),
    element('small', '', show.minute(alert.minute) + (alert.isWithdrawn ? ', withdrawn: its price was wrong' : '')),
    ...alert.reasons.length > 0 ? [element('small', 'reasons', alert.reasons.join(' '))] : [],
  ];
}

export function showAlerts(listId, alerts) {
  syncChildren(byId(listId), alerts.length > 0 ? alerts : [null], alert => JSON.stringify(alert),
    alert => alert ? element('li', alert.isWithdrawn ? 'muted' : '', ...parts(alert)) : element('li', 'muted', 'No alerts.'));
}

/** Leaves out those of a pair or a book that has been forgotten. */
export const latestAlerts = board => board.alerts.filter(alert => board[alert.kind + 's'].has(alert.name));

/** Returns how many there are. */
export function showNewAlerts(board) {
  if (read === undefined && board.kafka === 'LIVE' && board.playback !== 'WARMING_UP') {
    read = new Set(board.alerts.map(moveOf));
  }
  unread = read ? latestAlerts(board).filter(alert => !alert.isWithdrawn && !read.has(moveOf(alert))) : [];
  byId('notice').hidden = unread.length === 0;
  setText(byId('unread'), `▲ ${unread.length} new`);
  syncChildren(byId('newest'), unread.slice(0, 1), alert => JSON.stringify(alert), alert => element('p', '', ...parts(alert)));
  return unread.length;
}

byId('notice').onclick = event => {
  if (event.target.closest('a, button')) {
    unread.forEach(alert => read.add(moveOf(alert)));
    redraw();
  }
};

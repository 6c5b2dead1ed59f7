// The latest alerts, one line for each move.
import * as show from './show.js';
import { byId, element, setText, syncChildren } from './show.js';

let newestKey;

const keyOf = alert => alert ? `${alert.minute} ${alert.kind} ${alert.name} ${alert.words} ${alert.isWithdrawn}` : '';

const noteOn = alert => alert.isWithdrawn ? ', withdrawn: it came from a bad print' : '';

function item(alert) {
  if (alert === null) {
    return element('li', 'muted', 'No alerts.');
  }
  const [move, ...bounds] = alert.words.split(/(?=, )/);
  return element('li', alert.isWithdrawn ? 'muted' : '', show.link(element('a', ''), alert.kind, alert.name), ' ',
    element(alert.isWithdrawn ? 's' : 'span', '', element('b', '', move), bounds.join('')),
    element('small', '', show.minute(alert.minute) + noteOn(alert)));
}

export function showAlerts(board, matches) {
  const alerts = board.alerts.filter(matches);
  syncChildren(byId('alerts'), alerts.length > 0 ? alerts : [null], keyOf, item);
  const newest = board.alerts[0];
  if (newest && newestKey !== undefined && keyOf(newest) !== newestKey) {
    setText(byId('announcement'), `${newest.name} ${newest.words}${noteOn(newest)}`);
  }
  newestKey = board.now > 0 ? keyOf(newest) : undefined;
}

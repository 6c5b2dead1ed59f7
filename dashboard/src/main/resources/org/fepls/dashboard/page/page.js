// What the pages of a pair and of a book share.
import * as show from './show.js';
import { byId, element, setText } from './show.js';

/** The topics show a transaction a moment apart, so an answer can lack its newest records. */
const REFETCH_MILLIS = 10000;
const UNREADABLE = 'Its records cannot be read now. Trying again.';

const drawn = new Map();

export const fact = (name, values, detail = '') =>
  element('div', '', element('dt', '', name), element('dd', '', ...values, element('small', '', detail)));

export function latestData(line, now) {
  const fresh = show.freshness(line, now);
  return fact('Latest data', [element('span', fresh.tone, fresh.text)], fresh.minute);
}

/** A chart that is as it was is left alone, with any tooltip that is open on it. */
export function drawAll(charts, data) {
  const made = Object.entries(charts).map(([id, make]) => [id, make(data)]);
  made.forEach(([id, chart]) => byId(id).parentElement.hidden = chart === undefined);
  for (const [id, chart] of made) {
    const json = JSON.stringify(chart);
    if (chart !== undefined && drawn.get(id) !== json) {
      drawn.set(id, json);
      setText(byId(id).previousElementSibling, chart.title);
      feplsCharts.draw(byId(id), chart);
    }
  }
}

/**
 * Returns what keeps a part of the page filled from the API, with one request at a time. Given an address, a stamp and
 * the time, it asks if the address or the stamp is new, if the last answer was incomplete, or if that is old.
 */
export function reader(partId, noteId, showAnswer, showPageAgain) {
  let wantedUrl;
  let answered = {};
  let isFetching = false;
  return async (url, stamp, now) => {
    if (url !== wantedUrl) {
      wantedUrl = url;
      answered = {};
      byId(partId).classList.add('loading');
      setText(byId(noteId), 'Reading its records.');
    }
    if (isFetching || (answered.url === url && answered.stamp === stamp && now - answered.at <= REFETCH_MILLIS)) {
      return;
    }
    const request = { url, stamp, at: now };
    isFetching = true;
    // After a failure, the next update from the server brings another try.
    const answer = await fetch(url).then(reply => reply.ok ? reply.json() : undefined).catch(() => undefined);
    isFetching = false;
    if (url === wantedUrl && answer === undefined) {
      setText(byId(noteId), UNREADABLE);
      return;
    }
    if (url === wantedUrl) {
      const isComplete = answer.complete !== false;
      answered = isComplete ? request : {};
      byId(partId).classList.remove('loading');
      setText(byId(noteId), isComplete ? '' : 'Still reading earlier records.');
      showAnswer(answer);
    }
    if (answered !== request && !byId(noteId).closest('.page').hidden) {
      showPageAgain();
    }
  };
}

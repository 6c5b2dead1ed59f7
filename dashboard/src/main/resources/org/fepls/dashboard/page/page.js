// What the pages of a pair and of a book share.
import { choose, redraw } from './address.js';
import { showAlerts } from './alerts.js';
import * as show from './show.js';
import { byId, element, setText } from './show.js';
import { request } from './stream.js';

/** The topics show a transaction a moment apart, so an answer can lack its newest records. */
const REFETCH_MILLIS = 10000;
const DAY_MILLIS = 86400000;
const UNREADABLE = 'Its records cannot be read now. Trying again.';

const drawn = new Map();
let pointer;

export const fact = (name, values, detail = '') =>
  element('div', '', element('dt', '', name), element('dd', '', ...values, element('small', '', detail)));

export function latestData(line, now) {
  const fresh = show.freshness(line, now);
  return fact('Latest data', [element('span', fresh.tone, fresh.text)], fresh.minute);
}

/** Says what a past day came to. */
export function verdict(day, { gauges, complete }) {
  const passed = gauges.filter(gauge => gauge.passed).map(gauge => ({ kind: 'PASSED', text: `Passed ${gauge.passed}: ${gauge.measure}` }));
  const otherwise = gauges.length > 0 ? { kind: 'WITHIN', text: 'Within the day\'s VaR' }
    : { kind: 'NO_FORECAST', text: complete ? 'No result: too few prices, no forecast, or too long ago' : 'Looking for it' };
  return fact('On ' + show.day(day), (passed.length > 0 ? passed : [otherwise]).map(show.remark));
}

/** Fills the page's day picker, and returns the day to show: the chosen one, or else the latest. */
export function showDayPicker(pageId, chosenDay, latestDay) {
  const picker = byId(pageId).querySelector('.days');
  const day = Date.parse(chosenDay) ? chosenDay : latestDay;
  const [before, input, after, latest] = picker.children;
  const step = days => choose({ day: new Date(Date.parse(day) + days * DAY_MILLIS).toISOString().slice(0, 10) });
  picker.hidden = !day;
  // Written only when they change, or they would undo a date that is half typed.
  if (input.dataset.day !== day && day) {
    input.dataset.day = input.value = day;
  }
  if (input.max !== (latestDay ?? '')) {
    input.max = latestDay ?? '';
  }
  after.disabled = !(day < latestDay);
  latest.disabled = !chosenDay;
  input.onchange = () => input.value && choose({ day: input.dataset.day = input.value });
  before.onclick = () => step(-1);
  after.onclick = () => step(1);
  latest.onclick = () => choose({ day: '' });
  return day;
}

/** A redraw closes the tooltip, so it is opened again where the pointer rests. */
function draw(target, chart) {
  setText(target.previousElementSibling, chart.title);
  feplsCharts.draw(target, chart);
  if (pointer && target.matches(':hover')) {
    const { left, top } = target.getBoundingClientRect();
    echarts.getInstanceByDom(target).dispatchAction({ type: 'showTip', x: pointer.clientX - left, y: pointer.clientY - top });
  }
}

/** A chart that is as it was is left alone. */
export function drawAll(charts, data) {
  const made = Object.entries(charts).map(([id, make]) => [id, make(data)]);
  made.forEach(([id, chart]) => byId(id).parentElement.hidden = chart === undefined);
  for (const [id, chart] of made) {
    const json = JSON.stringify(chart);
    if (chart !== undefined && drawn.get(id) !== json) {
      drawn.set(id, json);
      draw(byId(id), chart);
    }
  }
}

/**
 * Returns what keeps some parts of the page filled from the API, with one request at a time. Given an address, a stamp
 * and the time, it asks if the address or the stamp is new, if the last answer was incomplete, or if that is old. It
 * returns the latest answer from that address.
 */
export function reader(partsSelector, noteId, showAnswer) {
  const parts = document.querySelectorAll(partsSelector);
  let wanted = {};
  let isFetching = false;

  async function ask(asking, stamp, now) {
    isFetching = true;
    const answer = await request(asking.url).then(reply => reply.ok ? reply.json() : undefined).catch(() => undefined);
    isFetching = false;
    if (asking === wanted && answer === undefined) {
      // The next update from the server brings another try.
      setText(byId(noteId), UNREADABLE);
      return;
    }
    if (asking === wanted) {
      const isComplete = answer.complete !== false;
      Object.assign(wanted, { answer, stamp, freshUntil: isComplete ? now + REFETCH_MILLIS : 0 });
      parts.forEach(part => part.classList.remove('loading'));
      setText(byId(noteId), isComplete ? '' : 'Still reading earlier records.');
      showAnswer(answer);
    }
    redraw();
  }

  return (url, stamp, now) => {
    if (url !== wanted.url) {
      wanted = { url, freshUntil: 0 };
      parts.forEach(part => part.classList.add('loading'));
      setText(byId(noteId), 'Reading its records.');
    }
    if (!isFetching && (wanted.stamp !== stamp || now > wanted.freshUntil)) {
      ask(wanted, stamp, now);
    }
    return wanted.answer;
  };
}

/** Returns what keeps the list of a pair's or a book's own alerts, up to a past day or else up to now. */
export function alertsReader(kind) {
  const read = reader(`#${kind}-alerts`, `${kind}-alerts-note`, answer => showAlerts(`${kind}-alerts`, answer.alerts));
  return (name, pastDay, board) => {
    const own = board.alerts.filter(alert => alert.kind === kind && alert.name === name);
    setText(byId(`${kind}-alerts-title`), pastDay ? `Alerts up to ${show.day(pastDay)}` : 'Its latest alerts');
    read(`${kind}-alerts?${new URLSearchParams({ name, ...pastDay && { day: pastDay } })}`, JSON.stringify(own), board.now);
  };
}

addEventListener('pointermove', event => pointer = event, { capture: true });

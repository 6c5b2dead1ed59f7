// The page of one pair: its figures and charts for a day, its alerts, and the record of one of its measures.
import { choose } from './address.js';
import { horizonsOf, outlookChart, showOutlook } from './outlook.js';
import { alertsReader, drawAll, fact, latestData, reader, showDayPicker, verdict } from './page.js';
import { RECORD_CHARTS, showCoverage, showRanges } from './record.js';
import * as show from './show.js';
import { byId, element, setText, syncChildren } from './show.js';
import { TODAY_CHARTS } from './today.js';

const gaugesInOrder = line => Object.keys(show.MEASURES).map(measure => show.gaugeOf(line, measure)).filter(Boolean);

function changeFact(name, line) {
  const change = (show.gaugeOf(line, 'fall') ?? show.gaugeOf(line, 'rise'))?.change;
  return change ? [fact(name, [change.text])] : [];
}

function showFacts(line, day, past, now) {
  // A closed market's status tells of its last day too.
  const isTold = remark => past && day === line.lastDay && !line.day && ['PASSED', 'WITHIN'].includes(remark.kind);
  byId('facts').replaceChildren(
    ...past ? [verdict(day, past), ...changeFact('It ended at', past)] : [],
    fact(past ? 'Status now' : 'Status', line.remarks.filter(remark => !isTold(remark)).map(show.remark)),
    ...changeFact(past ? 'Now, since the close' : 'Since the close', line),
    latestData(line, now));
}

function boundsRow(gauge, moveLabel) {
  const cell = (className, text, detail) => element('td', '', element('span', className, text), element('small', '', detail));
  const name = show.rowHead(show.MEASURES[gauge.measure].title,
    element('small', '', gauge.measure + (gauge.leansOnPrior ? ', on a short history: it still leans on the prior' : '')));
  const move = cell(gauge.passed ? 'bad' : '', gauge.peak.text, gauge.passed ? 'passed ' + gauge.passed : '');
  move.dataset.title = moveLabel;
  return element('tr', '', name, move,
    ...gauge.limits.map(limit =>
      cell('', `${show.valueAtRisk(gauge, limit)} at ${show.level(limit.level)}`, `shortfall ${limit.shortfall}`)),
    ...gauge.remark ? [Object.assign(element('td', 'muted', gauge.remark), { colSpan: 99 })] : []);
}

function showBounds(gauges, moveLabel) {
  const measured = gauges.filter(gauge => gauge.peak);
  byId('bounds').parentElement.hidden = measured.length === 0;
  setText(byId('move-label'), moveLabel);
  syncChildren(byId('bounds').tBodies[0], measured, gauge => JSON.stringify([gauge, moveLabel]), gauge => boundsRow(gauge, moveLabel));
}

function showMeasures(measures, shown) {
  syncChildren(byId('measures'), measures, String, measure => {
    const button = element('button', '', measure);
    button.onclick = () => choose({ measure });
    return button;
  }).forEach((button, i) => button.setAttribute('aria-pressed', measures[i] === shown));
}

const readDay = reader('#pair .of-day', 'pair-note', day => {
  const lastMinute = day.statuses?.map(status => status.lastMinute ?? '').sort().at(-1);
  const horizons = horizonsOf(day.outlooks ?? [], lastMinute);
  drawAll({ ...TODAY_CHARTS, outlook: outlookChart }, { ...day, horizons });
  showOutlook('outlook-levels', horizons);
});
const readAlerts = alertsReader('pair');
const readRecord = reader('#record', 'record-note', detail => {
  setText(byId('sample'), `${detail.status.model} model, on a sample of ${show.count(detail.status.sampleSize)} days`);
  showCoverage('coverage', detail);
  showRanges(detail.ranges);
  drawAll(RECORD_CHARTS, detail);
});

export function showPair({ pair, day: chosenDay, measure }, board) {
  const line = board.pairs.get(pair);
  setText(byId('pair-name'), pair);
  byId('pair-body').hidden = line === undefined;
  byId('no-pair').hidden = line !== undefined || board.now === 0;
  if (line === undefined) {
    return;
  }
  const day = showDayPicker('pair', chosenDay, line.day ?? line.lastDay);
  const pastDay = day === line.day ? undefined : day;
  const query = '?name=' + encodeURIComponent(pair);
  const answer = pastDay ? readDay(`pair-day${query}&day=${pastDay}`, '', board.now) : readDay('api/today' + query, line, board.now);
  const past = pastDay && (answer ?? { gauges: [] });
  showFacts(line, day, past, board.now);
  showBounds(gaugesInOrder(past || line), past ? 'It came to' : 'So far');
  readAlerts(pair, chosenDay && pastDay, board);

  const gauges = gaugesInOrder(line);
  const shown = gauges.find(gauge => gauge.measure === measure) ?? gauges[0];
  showMeasures(gauges.map(gauge => gauge.measure), shown.measure);
  // A measure's past changes only as a period ends, and its bounds with it.
  readRecord(`api/pair${query}&measure=${shown.measure}`, JSON.stringify(shown.limits), board.now);
}

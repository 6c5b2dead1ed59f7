// The page of one pair: its figures for today, its charts, and the record of one of its measures.
import { drawAll, fact, latestData, reader } from './page.js';
import { RECORD_CHARTS, showCoverage } from './record.js';
import * as show from './show.js';
import { byId, element, setText, syncChildren } from './show.js';
import { TODAY_CHARTS } from './today.js';

let board;
let pair;
let chosenMeasure;

const gaugesInOrder = line => Object.keys(show.MEASURES).map(measure => show.gaugeOf(line, measure)).filter(Boolean);

function showFacts(line) {
  const change = (show.gaugeOf(line, 'fall') ?? show.gaugeOf(line, 'rise'))?.change;
  byId('facts').replaceChildren(
    fact('Status', line.remarks.map(show.remark)),
    ...change ? [fact('Since the close', [change.text])] : [],
    latestData(line, board.now));
}

function boundsRow(gauge) {
  const cell = (className, text, detail) => element('td', '', element('span', className, text), element('small', '', detail));
  const name = element('th', '', show.MEASURES[gauge.measure].title,
    element('small', '', gauge.measure + (gauge.leansOnPrior ? ', on a short history: it still leans on the prior' : '')));
  return element('tr', '', Object.assign(name, { scope: 'row' }),
    cell(gauge.passed ? 'bad' : '', gauge.peak.text, gauge.passed ? 'passed ' + gauge.passed : ''),
    ...gauge.limits.map(limit =>
      cell('', `${show.valueAtRisk(gauge, limit)} at ${show.level(limit.level)}`, `shortfall ${limit.shortfall}`)),
    ...gauge.lack ? [Object.assign(element('td', 'muted', gauge.lack), { colSpan: 99 })] : []);
}

function showMeasures(measures, shown) {
  syncChildren(byId('measures'), measures, String, measure => {
    const button = element('button', '', measure);
    button.onclick = () => {
      chosenMeasure = measure;
      showPair(pair, board);
    };
    return button;
  }).forEach((button, i) => button.setAttribute('aria-pressed', measures[i] === shown));
}

const showAgain = () => showPair(pair, board);
const readToday = reader('pair-body', 'pair-note', day => drawAll(TODAY_CHARTS, day), showAgain);
const readRecord = reader('record', 'record-note', detail => {
  setText(byId('sample'), `${detail.status.model} model, on a sample of ${show.count(detail.status.sampleSize)} days`);
  showCoverage('coverage', detail);
  drawAll(RECORD_CHARTS, detail);
}, showAgain);

export function showPair(name, current) {
  [pair, board] = [name, current];
  const line = board.pairs.get(pair);
  setText(byId('pair-name'), pair);
  byId('pair-body').hidden = line === undefined;
  byId('no-pair').hidden = line !== undefined || board.now === 0;
  if (line === undefined) {
    return;
  }
  const gauges = gaugesInOrder(line);
  const shown = gauges.find(gauge => gauge.measure === chosenMeasure) ?? gauges[0];
  const query = '?name=' + encodeURIComponent(pair);
  showFacts(line);
  syncChildren(byId('bounds').tBodies[0], gauges, gauge => JSON.stringify(gauge), boundsRow);
  showMeasures(gauges.map(gauge => gauge.measure), shown.measure);
  readToday('api/today' + query, line, board.now);
  // A measure's past changes only as a period ends, and its bounds with it.
  readRecord(`api/pair${query}&measure=${shown.measure}`, JSON.stringify(shown.limits), board.now);
}

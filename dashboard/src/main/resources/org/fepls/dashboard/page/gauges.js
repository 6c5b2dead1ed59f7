// The cells that have a bar, such as those that show how near a move is to its bound.
import * as show from './show.js';
import { setText } from './show.js';

/** A track has a measure that runs down from its origin, one that runs up, or both. */
export const COLUMNS = [
  { title: 'Since the close', down: 'fall', up: 'rise' },
  { title: 'Largest minute today', up: 'jump' },
  { title: 'This hour', down: 'hour-fall', up: 'hour-rise' },
  { title: show.MEASURES['hour-jump'].title, up: 'hour-jump' },
];
export const LOSS_COLUMN = { title: 'Profit since the close', down: 'loss' };

const originPercent = column => !column.down ? 0 : column.up ? 50 : 100;

/** Rank 0 is the highest level. */
export const limitOf = (gauge, rank) => gauge?.limits.at(-1 - rank) ?? gauge?.limits[0];

function shareOf(gauge, rank, value = gauge?.peak?.value) {
  const size = limitOf(gauge, rank)?.valueAtRisk.value;
  return size > 0 ? value / size : undefined;
}

/** Returns the measure that has gone furthest towards its value at risk, with that share, unless none has a bound. */
export const nearestOf = (line, rank) => line.gauges.map(gauge => ({ gauge, share: shareOf(gauge, rank) }))
  .filter(one => one.share !== undefined).sort((a, b) => b.share - a.share)[0];

function fillSide(bar, end, gauge, rank, { sign, widthPercent }) {
  const limit = limitOf(gauge, rank);
  bar.style.width = widthPercent * Math.min(1, shareOf(gauge, rank) ?? 0) + '%';
  bar.classList.toggle('passed', Boolean(gauge?.passed));
  setText(end, limit ? show.valueAtRisk(gauge, limit).replace(/\d/, sign + '$&') : '');
}

/** Marks where the price or the profit is now. */
function fillMarker(marker, change, down, up, rank, origin) {
  const share = change && shareOf(change.value < 0 ? down : up, rank, change.value);
  marker.hidden = !Number.isFinite(share);
  marker.style.left = origin + (share < 0 ? origin : 100 - origin) * Math.max(-1, Math.min(1, share ?? 0)) + '%';
}

export function fillGauge(cell, line, column, rank) {
  const part = selector => cell.querySelector(selector);
  const gauges = [column.down, column.up].map(measure => show.gaugeOf(line, measure));
  const [down, up] = gauges;
  const origin = originPercent(column);
  const isSigned = origin > 0;
  const any = down ?? up;
  const [left, right] = part('.ends').children;
  const hasBounds = gauges.some(gauge => gauge?.limits.length > 0);
  const reading = line.lastMinute === null ? '' : (isSigned ? any?.change : any?.peak)?.text ?? '';
  cell.dataset.title = reading ? column.title : '';
  cell.classList.toggle('signed', isSigned);
  cell.style.setProperty('--origin', origin + '%');
  part('.reading').classList.toggle('bad', gauges.some(gauge => gauge?.passed));
  setText(part('.reading'), reading);
  part('.track').hidden = !hasBounds;
  fillMarker(part('.now'), any?.change, down, up, rank, origin);
  fillSide(part('.up'), right, up, rank, { sign: isSigned ? '+' : '', widthPercent: 100 - origin });
  if (hasBounds) {
    fillSide(part('.down'), left, down, rank, { sign: '-', widthPercent: origin });
  } else {
    setText(left, line.remarks.some(remark => remark.text === any?.remark) ? '' : any?.remark ?? '');
  }
}

export const scaleOf = sizes => ({ low: Math.min(0, ...sizes), high: Math.max(0, ...sizes) });

/** The bars of a table share one scale, on which a negative size runs to the left. */
export function barCell(title, text, size, { low, high }) {
  const cell = show.fromTemplate('gauge');
  cell.dataset.title = title;
  cell.style.setProperty('--origin', 100 * -low / (high - low) + '%');
  cell.querySelector('.now').remove();
  cell.querySelector(size < 0 ? '.down' : '.up').style.width = 100 * Math.abs(size) / (high - low) + '%';
  setText(cell.querySelector('.reading'), text);
  return cell;
}

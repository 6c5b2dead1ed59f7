// Draws the JSON form of org.fepls.report.output.Chart with ECharts. All text goes on the canvas, never into HTML.
'use strict';

const feplsCharts = (() => {
  const DAY_MILLIS = 86400000;
  const HOUR_MILLIS = 3600000;
  /** How near the pointer must come for a mark to win it, in pixels. */
  const MARK_REACH = 14;
  const SLIDER_HEIGHT = 36;
  const BOTTOM = 54;
  const DASHES = ['solid', 'dashed', 'dotted'];
  const SHAPES = ['circle', 'triangle', 'rect'];
  /** Marks are all red, so that none is taken to belong to the line of its colour. */
  const MARK_SHAPES = ['diamond', 'triangle', 'emptyCircle', 'emptyRect'];
  /** From the highest level down, so that a level looks the same in every chart. */
  const BOUND_COLOURS = ['series-2', 'series-4', 'series-1'];
  const LEGEND = { itemWidth: 22, itemHeight: 9, itemGap: 10 };

  const colour = name => getComputedStyle(document.documentElement).getPropertyValue('--' + name).trim();
  const textWidth = text => echarts.format.getTextRect(text, '12px sans-serif').width;
  const twoDigits = value => String(value).padStart(2, '0');
  const date = millis => new Date(millis).toISOString().slice(0, 10);
  const dayAndMonth = millis => echarts.time.format(millis, '{d} {MMM}', true);
  const clock = minutes => twoDigits(Math.floor(minutes / 60) % 24) + ':' + twoDigits(Math.floor(minutes % 60));
  const percent = (value, digits) => number(100 * value, digits) + '%';

  function number(value, digits) {
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    return size > 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  }

  const labels = formatter => ({ color: colour('muted'), formatter, hideOverlap: true });
  const gridLines = color => ({ lineStyle: { color, opacity: 0.6 } });

  // A scale says where a value is placed, how a place reads, and what the axis from low to high looks like when there
  // is room for so many labels.
  const linear = text => ({ place: value => value, text, axis: () => ({ axisLabel: labels(value => text(value, 6)) }) });

  /** ECharts' own log axis marks only whole decades. This one counts tenths of a decade: 3 is about 2, and 7 about 5. */
  const logarithmic = text => ({
    place: value => 10 * Math.log10(value),
    text: (tenths, digits) => text(10 ** (tenths / 10), digits),
    axis(low, high, room) {
      const marks = (high - low) * 0.3 <= room ? [0, 3, 7] : [0];
      const isMarked = tenths => marks.includes((tenths % 10 + 10) % 10);
      const ticks = Array.from({ length: Math.ceil(high - low) + 22 }, (unused, i) => Math.floor(low) - 10 + i);
      const min = ticks.findLast(tenths => isMarked(tenths) && tenths <= low);
      const max = ticks.find(tenths => isMarked(tenths) && tenths >= high && tenths > min);
      const interval = marks.length > 1 ? 1 : 10 * Math.ceil((max - min) / 10 / Math.max(1, room));
      return {
        min, max, interval, axisTick: { show: false },
        axisLabel: { ...labels(tenths => isMarked(tenths) ? this.text(tenths, 1) : ''), hideOverlap: false, showMinLabel: true, showMaxLabel: true },
        splitLine: gridLines(ticks.filter(tenths => tenths >= min && (tenths - min) % interval === 0)
          .map(tenths => isMarked(tenths) ? colour('line') : 'transparent')),
      };
    },
  });

  /** Its two ends are always labelled, since the last day is the one that people look for. */
  const timed = (text, label, minInterval) => ({
    ...linear(text),
    axis: () => ({
      type: 'time', minInterval, nameGap: 38,
      axisLabel: { ...labels(label), showMinLabel: true, showMaxLabel: true, padding: [0, 4], lineHeight: 14 },
    }),
  });

  const SCALES = {
    NUMBER: linear(number),
    LOG: logarithmic(number),
    PERCENT: linear(percent),
    LOG_PERCENT: logarithmic(percent),
    MONEY: {
      ...linear((value, digits) => value.toLocaleString('en', { maximumSignificantDigits: digits })),
      axis: () => ({ axisLabel: labels(value => value.toLocaleString('en', { notation: 'compact', maximumSignificantDigits: 4 })) }),
    },
    PRICE: linear(value => value.toLocaleString('en', { maximumSignificantDigits: 6 })),
    DATE: timed(date, millis => `${dayAndMonth(millis)}\n${date(millis).slice(0, 4)}`, DAY_MILLIS),
    TIME: timed(millis => `${date(millis)} ${clock(millis / 60000)}`,
      millis => `${clock(millis / 60000)}\n${dayAndMonth(millis)}`, HOUR_MILLIS),
    TIME_OF_DAY: {
      ...linear(clock),
      axis(low, high, room) {
        const [min, max] = [Math.floor(low / 60) * 60, Math.ceil(high / 60) * 60];
        const interval = [15, 30, 60, 120, 180, 240, 360].find(minutes => (max - min) / minutes <= room) ?? 720;
        return { min, max, interval, axisLabel: labels(clock) };
      },
    },
  };

  /** A point that its axes cannot show becomes a gap. */
  function points(spec, series) {
    return series.x.map((x, i) => [SCALES[spec.x.scale].place(x), SCALES[spec.y.scale].place(series.y[i])])
      .map(point => point.every(Number.isFinite) ? point : [null, null]);
  }

  function axis(side, places, room) {
    const shown = places.filter(place => place !== null);
    const [low, high] = [Math.min, Math.max].map(pick => shown.reduce((a, b) => pick(a, b), shown[0]));
    return {
      type: 'value', scale: true, splitNumber: Math.min(8, Math.max(2, Math.floor(room) - 1)),
      name: side.title, nameLocation: 'middle', nameTextStyle: { color: colour('muted') },
      axisLine: { onZero: false, lineStyle: { color: colour('line') } },
      splitLine: gridLines(colour('line')),
      ...(shown.length > 0 && SCALES[side.scale].axis(low, high, room)),
    };
  }

  /** Series of one name share a look and an entry in the legend. Those of one kind differ in more than colour. */
  function series(one, data, all) {
    const family = kind => kind === 'STEPS' ? 'LINE' : kind;
    const kin = [...new Set(all.filter(other => family(other.kind) === family(one.kind)).map(other => other.name))];
    const rank = kin.indexOf(one.name);
    const tint = first => colour(rank === 0 ? first : 'series-' + rank % 6);
    const common = { zlevel: 0, name: one.name, data };
    switch (one.kind) {
      case 'POINTS':
        return { ...common, type: 'scatter', color: tint('muted'), symbol: SHAPES[rank % 3], symbolSize: data.length > 60 ? 4 : 7 };
      case 'MARKS':
        return {
          ...common, type: 'scatter', color: colour('bad'), symbol: MARK_SHAPES[rank % 4],
          symbolSize: rank === 0 ? 11 : 8, z: 5, itemStyle: { opacity: 1 },
        };
      case 'BOUND':
        return {
          ...common, type: 'line', color: colour(BOUND_COLOURS[Math.min(kin.length - 1 - rank, 2)]), symbol: 'none', z: 1,
          lineStyle: { width: 1.3, type: DASHES[(kin.length - 1 - rank) % 3] },
        };
      case 'BAND':
        return {
          ...common, type: 'custom', color: tint('muted') + '44', clip: true, z: 1, encode: { x: 0, y: 1 }, tooltip: { show: false },
          renderItem: (item, api) => item.dataIndex > 0 ? undefined : {
            type: 'polygon', style: { fill: api.visual('color') },
            shape: { points: data.filter(point => point[0] !== null).map(point => api.coord(point)) },
          },
        };
      default:
        return {
          ...common, type: 'line', color: tint('series-0'), symbol: data.length === 1 ? 'circle' : 'none',
          step: one.kind === 'STEPS' && 'end',
          lineStyle: { width: data.length > 1000 ? 1 : 1.6, type: DASHES[(rank + Math.floor(rank / 6)) % 3] },
        };
    }
  }

  /** ECharts wraps a legend, but does not move the plot out of its way. */
  function legendHeight(names, width) {
    let rows = 0;
    let used = Infinity;
    for (const name of names) {
      const needed = LEGEND.itemWidth + 5 + textWidth(name) + LEGEND.itemGap;
      used += needed;
      if (used > width) {
        rows++;
        used = needed;
      }
    }
    return rows * (12 + LEGEND.itemGap);
  }

  /** Describes one point by its mark or its series, and gives the height of each line there. */
  function describe(spec, seriesIndex, dataIndex) {
    const { name, x, y } = spec.series[seriesIndex];
    const line = (title, height) => `${title}: ${SCALES[spec.y.scale].text(SCALES[spec.y.scale].place(height), 4)}`;
    const steps = spec.series.filter(one => one.kind === 'STEPS')
      .map(one => [one.name, one.y[one.x.findLastIndex(corner => corner <= x[dataIndex])]])
      .filter(([, height]) => Number.isFinite(height));
    return [SCALES[spec.x.scale].text(x[dataIndex], 4), line(name, y[dataIndex]), ...steps.map(step => line(...step))].join('\n');
  }

  /** Years of days lie closer than a pixel. So a mark within reach wins, and otherwise the point that is nearest in x. */
  function pointAt(chart, spec, pixel) {
    const [left, right] = chart.getOption().dataZoom.flatMap(zoom => [zoom.startValue, zoom.endValue]);
    const nearest = (kind, distance) => spec.series.flatMap((one, seriesIndex) => one.kind !== kind ? [] : points(spec, one)
      .map((point, dataIndex) => ({ seriesIndex, dataIndex, point }))
      .filter(({ point }) => point[0] !== null && point[0] >= left && point[0] <= right))
      .map(one => ({ ...one, distance: distance(chart.convertToPixel('grid', one.point)) }))
      .reduce((best, one) => best?.distance <= one.distance ? best : one, undefined);
    const mark = nearest('MARKS', ([x, y]) => Math.hypot(x - pixel[0], y - pixel[1]));
    return mark?.distance <= MARK_REACH ? mark : nearest('POINTS', ([x]) => Math.abs(x - pixel[0]));
  }

  function followPointer(element, { offsetX, offsetY }) {
    const [chart, spec] = [echarts.getInstanceByDom(element), drawn.get(element)];
    if (spec.zooms) {
      const point = pointAt(chart, spec, [offsetX, offsetY]);
      const isOnPlot = offsetY < chart.getHeight() - BOTTOM - SLIDER_HEIGHT + MARK_REACH;
      chart.dispatchAction(point && isOnPlot
        ? { type: 'showTip', seriesIndex: point.seriesIndex, dataIndex: point.dataIndex, position: [offsetX + 16, offsetY + 16] }
        : { type: 'hideTip' });
    }
  }

  function zooming(spec, { start = 0, end = 100 } = {}) {
    return {
      tooltip: { trigger: 'item', triggerOn: 'none', renderMode: 'richText', confine: true, formatter: point => describe(spec, point.seriesIndex, point.dataIndex) },
      dataZoom: {
        type: 'slider', start, end, bottom: 8, height: SLIDER_HEIGHT - 14, showDetail: false, filterMode: 'none',
        minValueSpan: spec.x.scale === 'DATE' ? 3 * DAY_MILLIS : 3 * HOUR_MILLIS, borderColor: colour('line'),
      },
    };
  }

  function option(spec, width, height, zoom) {
    const data = spec.series.map(one => points(spec, one));
    const values = side => data.flatMap(some => some.map(point => point[side]));
    const names = [...new Set(spec.series.map(one => one.name))];
    const tip = (side, value) => SCALES[side.scale].text(value, 4);
    const top = 14 + (names.length > 1 ? legendHeight(names, width - 10) : 0);
    const bottom = BOTTOM + (spec.zooms ? SLIDER_HEIGHT : 0);
    return {
      animation: false,
      useUTC: true,
      title: {
        show: values(0).every(value => value === null), text: 'Nothing to show yet', left: 'center', top: 'middle',
        textStyle: { color: colour('muted'), fontSize: 14, fontWeight: 'normal' },
      },
      grid: { left: 68, right: 24, top, bottom },
      legend: { ...LEGEND, show: names.length > 1, top: 2, selectedMode: false, textStyle: { color: colour('text') } },
      tooltip: {
        trigger: 'axis', renderMode: 'richText', confine: true,
        formatter: near => near.filter(point => point.value[0] !== null).slice(0, 9).map((point, i) =>
          (i === 0 ? tip(spec.x, point.value[0]) + '\n' : '') + point.seriesName + ': ' + tip(spec.y, point.value[1])).join('\n'),
      },
      xAxis: { nameGap: 28, ...axis(spec.x, values(0), (width - 92) / 55) },
      yAxis: { ...axis(spec.y, values(1), (height - top - bottom) / 40), nameGap: 54 },
      series: spec.series.map((one, i) => series(one, data[i], spec.series)),
      ...(spec.zooms && zooming(spec, zoom)),
    };
  }

  const drawn = new Map();
  const redraw = element => draw(element, drawn.get(element));
  const resizes = new ResizeObserver(entries => entries.map(entry => entry.target)
    .filter(element => element.clientWidth !== echarts.getInstanceByDom(element).getWidth()).forEach(redraw));
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => [...drawn.keys()].forEach(redraw));

  /** Draws the chart in the element, in place of any that is there. A hidden element is drawn when it appears. */
  function draw(element, spec) {
    const chart = echarts.getInstanceByDom(element) ?? echarts.init(element);
    if (!drawn.has(element)) {
      resizes.observe(element);
      ['mousemove', 'click'].forEach(type => chart.getZr().on(type, event => followPointer(element, event)));
      chart.getZr().on('globalout', () => chart.dispatchAction({ type: 'hideTip' }));
    }
    drawn.set(element, spec);
    if (element.clientWidth > 0) {
      chart.resize();
      chart.setOption(option(spec, chart.getWidth(), chart.getHeight(), chart.getOption()?.dataZoom?.[0]), true);
    }
    element.setAttribute('role', 'img');
    element.setAttribute('aria-label', `${spec.title}: ${spec.y.title} against ${spec.x.title}`);
  }

  return { draw };
})();

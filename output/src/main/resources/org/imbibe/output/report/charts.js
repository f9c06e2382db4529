// Line charts, and the groups of them that runs and sweeps share.

const PALETTE = ["#1769aa", "#e07b1a", "#2b9156", "#c8373a", "#8559b5", "#8a5a44", "#d260a8", "#5d6b7a", "#9c9c14", "#12a5b8"];
const FONT = "12px system-ui, sans-serif";
const DASHED = [7, 4];
const PHASES = [["wetting", "wetting"], ["nonwetting", "non-wetting"]];
const ONE_CELL = "Where a law varies within a region, these are the curves of one of its cells.";
const WELL_CHARTS = [
  ["_wetting_rate", "Wetting rate", "rate"],
  ["_nonwetting_rate", "Non-wetting rate", "rate"],
  ["_wetting_cut", "Wetting fraction of production", null],
  ["_pressure", "Pressure at the boundary or bottom hole", "pressure"],
];

const colour = i => PALETTE[i] ?? `hsl(${i * 137.5 % 360} 60% ${35 + i % 3 * 10}%)`;
const chartGrid = (parent, kind = "") => add(parent, "div", {className: "charts " + kind});

/** Puts series with their own abscissae on one, in the units shown. */
function align(series, xUnit, yUnit) {
  return uPlot.join(series.map(({x, y}) => [
    x.map(value => value / xUnit.factor),
    y.map(value => Number.isFinite(value) ? value / yUnit.factor : null),
  ]));
}

/** Pads a range, and opens one that only round-off keeps from being a point. */
function padded(low, high) {
  if (low == null) return [0, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > 1e-6 * size ? 0.04 * (high - low) : 0.05 * size || 1;
  return [low - margin, high + margin];
}

function nearestPoint(plot, series, index) {
  const values = plot.data[series];
  for (let step = 0; step < values.length; step++) {
    if (values[index - step] !== undefined) return index - step;
    if (values[index + step] !== undefined) return index + step;
  }
  return index;
}

function greyOutside(plot, limits) {
  const {ctx, bbox: {left, top, width, height}} = plot;
  const [from, to] = limits.map(x => Math.min(left + width, Math.max(left, plot.valToPos(x, "x", true))));
  ctx.save();
  ctx.fillStyle = "#5d6b7a22";
  ctx.fillRect(left, top, from - left, height);
  ctx.fillRect(to, top, left + width - to, height);
  ctx.restore();
}

function axisStyle(extra) {
  return {
    font: FONT, labelFont: FONT, stroke: "#44515f", grid: {stroke: "#edf0f3", width: 1}, ticks: {show: false},
    values: (_, ticks) => tickLabels(ticks), ...extra,
  };
}

/**
 * Draws series {label, x, y, stroke, dash}, given in SI, unless none has a value. Returns a function that replaces
 * their values. A series may be `dots`, `unlisted` in the legend, or the `edge` of a band that `fillsDown` to the series
 * before it. The abscissae outside `reached` are greyed.
 */
function chart(parent, {title, xLabel, xUnit = PLAIN, yUnit = PLAIN, yRange, reached}, all) {
  const series = all.filter(({y}) => y.length > 0);
  if (!yRange && !series.some(({y}) => y.some(Number.isFinite))) return () => {};
  const figure = add(parent, "figure", {}, make("figcaption", {}, yUnit.label(title)));
  const size = () => ({width: Math.max(200, figure.clientWidth), height: 260});
  const value = (_, v) => v == null ? "" : number(v, 5);
  const limits = yRange?.map(limit => limit / yUnit.factor);
  const plot = new uPlot({
    ...size(),
    padding: [10, 22, 0, 0],
    scales: {x: {time: false}, y: {range: (_, low, high) => padded(...(limits ?? [low, high]))}},
    cursor: {dataIdx: nearestPoint, y: false},
    axes: [
      axisStyle({label: xUnit.label(xLabel), size: 26, labelSize: 20, space: 60}),
      axisStyle({size: (_, labels) => 14 + 7 * Math.max(4, ...(labels ?? []).map(label => label.length))}),
    ],
    series: [
      {label: xLabel, value},
      ...series.map(({label, stroke, dash, dots, edge, unlisted, x}, i) => ({
        label, value, dash, stroke: stroke ?? colour(i), width: edge ? 0 : 2, pxAlign: 0, class: unlisted ? "unlisted" : dots ? "dots" : undefined,
        points: dots ? {show: true, size: x.length > 200 ? 3 : 5, width: 0, fill: stroke} : {show: false},
        ...dots && {paths: () => null},
      })),
    ],
    bands: series.flatMap(({fillsDown, stroke}, i) => fillsDown ? [{series: [i + 1, i], fill: stroke + "38"}] : []),
    hooks: {drawAxes: reached ? [drawn => greyOutside(drawn, reached)] : []},
    legend: {markers: {dash: (_, i) => series[i - 1]?.dash ? "dashed" : "solid"}},
  }, align(series, xUnit, yUnit), figure);
  new ResizeObserver(() => plot.setSize(size())).observe(figure);
  return replacement => plot.setData(align(replacement, xUnit, yUnit));
}

/** Charts series over time, in a unit that suits their size. */
function timeChart(parent, title, quantity, time, series) {
  const size = magnitude(series.map(({y}) => y));
  const yUnit = quantity === "rate" ? rateUnit(size, time) : quantity ? unitFor(quantity, size) : powerUnit(size);
  chart(parent, {title, xLabel: "time", xUnit: time, yUnit}, series);
}

/** Charts laws that each have a label and a colour. */
function showLaws(laws) {
  if (laws.length === 0) return;
  const capillary = magnitude(laws.map(law => law.capillary)) > 0;
  const parent = section("Closure laws"), grid = chartGrid(parent, capillary ? "" : "pairs");
  parent.append(note(ONE_CELL));
  const curves = key => laws.map(law => ({label: law.label, x: law.saturation, y: law[key], stroke: law.stroke}));
  const xLabel = "wetting saturation";
  chart(grid, {title: "Relative permeability" + (laws.length > 1 ? " (non-wetting dashed)" : ""), xLabel}, laws.flatMap(law => PHASES.map(([key, phase], i) => ({
    label: laws.length > 1 ? law.label : phase, unlisted: laws.length > 1 && i > 0,
    x: law.saturation, y: law[key], stroke: laws.length > 1 ? law.stroke : colour(i), dash: i ? DASHED : undefined,
  }))));
  chart(grid, {title: "Fractional flow of the wetting phase", xLabel}, curves("fraction"));
  if (!capillary) return;
  // A regularized curve can be orders of magnitude higher at its dry end than anywhere else.
  const [low, high] = range(laws.map(law => law.capillary));
  const [, bulk] = range(laws.map(law => law.capillary.slice(Math.ceil(law.capillary.length / 4))));
  const top = bulk > 0 ? Math.min(high, 5 * bulk) : high;
  chart(grid, {title: "Capillary pressure", xLabel, yRange: [low, top], yUnit: unitFor("pressure", Math.max(top, -low))},
    curves("capillary"));
}

/** Charts lines that each have a label and a colour, within the range of all in `scope`. Returns an updater. */
function lineCharts(grid, name, lines, scope) {
  const xUnit = unitFor("length", magnitude(scope.map(line => line.distance)));
  const updates = [["saturation", "Saturation"], ["pressure", "Pressure"]].map(([key, title]) => {
    const yRange = range(scope.map(line => line[key]));
    const yUnit = key === "pressure" ? unitFor("pressure", magnitude([yRange])) : PLAIN;
    const series = shown => shown.map(line => ({...line, x: line.distance, y: line[key]}));
    const update = chart(grid, {title: `${title} along ${name}`, xLabel: "distance", xUnit, yUnit, yRange}, series(lines));
    return shown => update(series(shown));
  });
  return shown => updates.forEach(update => update(shown));
}

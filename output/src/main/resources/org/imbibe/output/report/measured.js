// Readings over what was simulated for them, which the pages of runs, sweeps and fits share.

const MOST_PROFILES = 6;

const unpackComparison = packed => ({
  ...packed,
  ...Object.fromEntries(["times", "positions", "measured", "simulated", "curveTimes", "curve"].map(key => [key, floats(packed[key])])),
});

const residuals = ({measured, simulated, error}) => measured.map((value, i) => (simulated[i] - value) / error);

function readingUnit({quantity, measured}, time) {
  const size = magnitude([measured]);
  return quantity === "volume_rate" ? rateUnit(size, time) : UNITS[quantity] ? unitFor(quantity, size) : PLAIN;
}

/** The rows of each profile, of at most a few that spread from the first to the last. */
function profiles({times}) {
  const all = unique(times), count = Math.min(all.length, MOST_PROFILES);
  return Array.from({length: count}, (_, i) => all[Math.round(i * (all.length - 1) / Math.max(1, count - 1))])
    .map(time => ({time, pick: values => values.filter((_, row) => times[row] === time)}));
}

/** Charts one series under the runs {label, stroke, comparison} that were compared with it. */
function comparisonChart(grid, title, runs, time) {
  const readings = runs[0].comparison, yUnit = readingUnit(readings, time);
  if (readings.positions.length === 0) {
    chart(grid, {title, xLabel: "time", xUnit: time, yUnit}, [
      {label: "measured", x: readings.times, y: readings.measured, stroke: "#5d6b7a", dots: true},
      ...runs.map(({label, stroke, comparison}) => ({label, stroke, x: comparison.curveTimes, y: comparison.curve})),
    ]);
    return;
  }
  const axes = {xLabel: "distance", xUnit: unitFor("length", magnitude([readings.positions])), yUnit};
  const dots = ({pick}, label, stroke) => ({label, stroke, x: pick(readings.positions), y: pick(readings.measured), dots: true});
  const line = ({pick}, label, stroke, {positions, simulated}) => ({label, stroke, x: pick(positions), y: pick(simulated)});
  const shown = profiles(readings), total = unique(readings.times).length;
  if (runs.length === 1) {
    chart(grid, {...axes, title: shown.length < total ? `${title}, ${shown.length} of ${total} profiles` : title},
      shown.flatMap((profile, i) => [
        {...dots(profile, time.show(profile.time, 3) + ", measured", colour(i)), unlisted: true},
        line(profile, time.show(profile.time, 3), colour(i), readings),
      ]));
    return;
  }
  for (const profile of shown) {
    chart(grid, {...axes, title: `${title} at ${time.show(profile.time, 3)}`}, [
      dots(profile, "measured", "#5d6b7a"),
      ...runs.map(({label, stroke, comparison}) => line(profile, label, stroke, comparison)),
    ]);
  }
}

/** Charts the residuals against time or, for profiles, the mean and the extremes at each distance. */
function residualChart(grid, comparison, time) {
  const title = `Residuals of ${comparison.name}, in errors of ${readingUnit(comparison, time).show(comparison.error)}`;
  const values = residuals(comparison), along = comparison.positions.length > 0;
  const x = along ? unique(comparison.positions).sort((a, b) => a - b) : comparison.times;
  const at = reduce => x.map(position => reduce(values.filter((_, row) => comparison.positions[row] === position)));
  const zero = {label: "zero", x: [x[0], x.at(-1)], y: [0, 0], stroke: "#9aa5b1", dash: DASHED, unlisted: true};
  chart(grid, {title, xLabel: along ? "distance" : "time", xUnit: along ? unitFor("length", x.at(-1)) : time}, along ? [
    zero,
    {label: "mean over the profiles", x, y: at(list => list.reduce((a, b) => a + b, 0) / list.length), stroke: colour(0), dots: true},
    {label: "extremes", x, y: at(list => range([list])[1]), stroke: "#9aa5b1", dots: true},
    {label: "least", x, y: at(list => range([list])[0]), stroke: "#9aa5b1", dots: true, unlisted: true},
  ] : [zero, {label: "simulated − measured", x, y: values, stroke: colour(0), dots: true}]);
}

/** Shows each series of one run beside its residuals. */
function showComparisons(title, comparisons, label) {
  if (comparisons.length === 0) return;
  const parent = section(title), grid = chartGrid(parent, "pairs");
  const time = unitFor("time", magnitude(comparisons.map(({times}) => times)));
  for (const comparison of comparisons) {
    comparisonChart(grid, `${comparison.name}: ${comparison.of}`,
      [{label: `${label}, misfit ${number(comparison.misfit, 3)}`, stroke: colour(1), comparison}], time);
    residualChart(grid, comparison, time);
  }
  parent.append(note("The misfit is the root mean square of the residuals, each divided by the error of its series. "
    + "If the case states the true errors, it is about 1 where the model explains the readings."));
}

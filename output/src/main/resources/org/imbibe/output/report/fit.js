// The page of a fit.

function showParameters() {
  const keys = Object.entries(data.parameters), parent = section("Parameters");
  const rows = keys.map(([key, {value, low, high, start, range, determined, at_bound: atBound}], i) => {
    const shown = unit(data.units[i].symbol, data.units[i].factor), span = (a, b) => `${number(a / shown.factor)} to ${shown.show(b)}`;
    const remarks = [low != null && !determined ? "not fixed by the data" : null, atBound ? "at a bound" : null];
    return [`${i + 1}. ${key}`, make("b", {}, shown.show(value)), [low == null ? "–" : span(low, high), " ", ...remarks.filter(Boolean).map(badge)],
      shown.show(start), span(...range), ...data.correlations[i].map((r, j) => correlationCell(r, j < i))];
  });
  const heads = ["Key", "Best value", "95% interval", "Start", "Range", ...keys.map((_, i) => String(i + 1))];
  const trim = row => row.slice(0, -1);
  parent.append(make("div", {className: "scroll parameters"}, table(trim(heads), rows.map(trim))),
    note((keys.length > 1 ? "The numbered columns are correlations. " : "") + "The intervals are linearized, and hold only if the model is right and the keys that were not varied are exact."));
}

function correlationCell(value, shown) {
  if (!shown || value == null) return "";
  return make("span", {className: "correlation", style: `background:hsl(${value > 0 ? 207 : 28} 80% ${100 - 30 * value ** 2}%)`},
    value.toFixed(2).replace("-", "−"));
}

/** A curve is solid where the experiments reached it and dashed elsewhere, within its band. */
function bandedCurve({values, widths, reached}, key, label, stroke, floor) {
  const x = values.saturation, y = values[key].map(value => value ?? NaN), width = i => widths[key][i] ?? NaN;
  const inside = i => x[i] >= reached[0] - 1e-6 && x[i] <= reached[1] + 1e-6;
  return [
    {label: label + ", lower", x, y: y.map((value, i) => Math.max(floor, value - width(i))), stroke, edge: true, unlisted: true},
    {label: label + ", upper", x, y: y.map((value, i) => value + width(i)), stroke, edge: true, fillsDown: true, unlisted: true},
    {label: label + ", not reached", x, y: y.map((value, i) => inside(i - 1) && inside(i + 1) ? NaN : value), stroke, dash: [3, 4], unlisted: true},
    {label, x, y: y.map((value, i) => inside(i) ? value : NaN), stroke},
  ];
}

function showCurves(law) {
  const parent = section(data.curves.length > 1 ? "Fitted curves in " + law.region : "Fitted curves");
  const {capillary, saturation} = law.values, hasCapillary = magnitude([capillary]) > 0;
  const grid = chartGrid(parent, hasCapillary ? "" : "pairs");
  const axes = {xLabel: "wetting saturation", reached: law.reached};
  const phases = PHASES.flatMap(([key, phase], i) => bandedCurve(law, key, phase, colour(i), 0));
  chart(grid, {...axes, title: "Relative permeability"}, phases);
  chart(grid, {...axes, title: "Relative permeability, log₁₀", yRange: [-4, 0]},
    phases.map(series => ({...series, y: series.y.map(value => Math.log10(Math.max(value, 1e-9)))})));
  if (hasCapillary) {
    // The ends of a regularized curve can be orders of magnitude beyond the rest.
    const margin = Math.ceil(saturation.length / 20), [least, most] = range([capillary]);
    const [low, high] = range([capillary.slice(margin, -margin)]), spread = (high - low) / 2;
    const yRange = [Math.max(least, low - spread), Math.min(most, high + spread)];
    chart(grid, {...axes, title: "Capillary pressure", yRange, yUnit: unitFor("pressure", magnitude([yRange]))},
      bandedCurve(law, "capillary", "capillary pressure", colour(2), -Infinity));
  }
  parent.append(note(`The bands hold 95%. In the fitted runs, the saturations of all regions together went from ${number(law.reached[0], 3)} to ${number(law.reached[1], 3)}. `
    + "In the grey parts a curve and its band follow from the form of the law alone. " + ONE_CELL));
}

function showRivals() {
  if (data.rivals.length === 0) return;
  const fits = [{...data, name: "this fit"}, ...data.rivals].sort((a, b) => (a.aicc ?? Infinity) - (b.aicc ?? Infinity));
  const excess = fit => (fit.aicc ?? NaN) - fits[0].aicc, likelihood = fit => Math.exp(-excess(fit) / 2) || 0;
  const total = fits.reduce((sum, fit) => sum + likelihood(fit), 0);
  section("Rival laws").append(
    table(["Fit", "Laws", "Keys varied", "Misfit", "AICc above the best", "Akaike weight"], fits.map(fit =>
      [fit.name, fit.laws, String(fit.varied), number(fit.misfit), number(excess(fit), 3), (likelihood(fit) / total).toFixed(2)])),
    note("The corrected Akaike criterion rewards a small misfit and charges for each key. A difference under 2 decides nothing, and one "
      + "of 10 or more is strong evidence. It takes the residuals as independent, so it overstates the evidence where they follow a pattern."));
}

start(async () => {
  add(main, "header", {}, make("h1", {}, "Fit of " + data.name), badge(data.status), note(data.laws));
  const starts = data.start_misfits.map(misfit => number(misfit, 3));
  showTiles([
    ["Misfit", number(data.misfit, 3)], ["Readings", count(data.readings)], ["AICc", number(data.aicc, 5)],
    ["Misfit of each start", starts.length > 1 ? starts.slice(0, 8).join(", ") + (starts.length > 8 ? ", …" : "") : null],
    ["Runs", count(data.runs)], ["Failed runs", data.failed_runs > 0 ? count(data.failed_runs) : null], ["Wall time", duration(data.wall_seconds)],
  ]);
  showNotes(data.warnings, "Warnings");
  showParameters();
  for (const {name, measured} of data.experiments) {
    showComparisons(data.experiments.length > 1 ? "Data and fit: " + name : "Data and fit", measured.map(unpackComparison), "fit");
  }
  data.curves.forEach(showCurves);
  showRivals();
  showNotes(data.notes);
});

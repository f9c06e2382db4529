// The page of a sweep.

function readSummary(text) {
  try {
    return JSON.parse(text);
  } catch {
    return {status: "failed", failure: "The run left no readable summary: it was refused, killed or never started."};
  }
}

/** The last word of a key, unless another varied key ends alike. */
function shortKey(key, varied) {
  const ending = name => name.split(".").at(-1);
  return Object.keys(varied).some(other => other !== key && ending(other) === ending(key)) ? key : ending(key);
}

function unpackRun(run, i) {
  return {
    ...run,
    label: Object.entries(run.varied).map(([key, value]) => `${shortKey(key, run.varied)} ${value}`).join(", "),
    stroke: colour(i),
    summary: readSummary(run.summaryText),
    history: unpackHistory(run.history),
    laws: run.laws.map(unpackLaw),
    measured: run.measured.map(unpackComparison),
    frame: run.frame && unpackFrame(run.frame),
  };
}

const chip = run => make("span", {className: "chip", style: "background:" + run.stroke});
const describe = run => Object.entries(run.varied).map(pair => pair.join(" = ")).join(", ");
const legend = run => run.summary.status === "finished" ? run.label : `${run.label} (${run.summary.status})`;
const overlay = (runs, name) => runs.map(run =>
  ({label: legend(run), stroke: run.stroke, x: run.history.time, y: run.history.column(name)}));

function showTable(runs, keys, time) {
  const compared = runs.some(run => run.measured.length > 0);
  const heads = ["Run", ...keys, "Status", ...(compared ? ["Misfit"] : []),
    "Time", "Recovery", "Steps", "Most cells", "Balance error", "Wall time"];
  const rows = runs.map((run, i) => {
    const {summary} = run, href = "./" + [...run.folder, "report.html"].map(encodeURIComponent).join("/");
    const name = make(run.hasReport ? "a" : "span", {href, title: run.folder.join("/")}, String(i + 1));
    return [[chip(run), name], ...keys.map(key => run.varied[key]), badge(summary.status),
      ...(compared ? [number(summary.misfit, 3)] : []),
      Number.isFinite(summary.time) ? time.show(summary.time) : "–", number(run.history.column("recovery").at(-1)),
      count(summary.steps), count(summary.cells_max), number(summary.mass_balance_error, 2), duration(summary.wall_seconds)];
  });
  section().append(make("div", {className: "scroll"}, table(heads, rows)),
    note("Recovery is the share of the initial non-wetting volume that is no longer in place."));
}

function showMeasured(runs) {
  const names = unique(runs.flatMap(run => run.measured.map(({name}) => name)));
  if (names.length === 0) return;
  const grid = chartGrid(section("Measured data"), "pairs");
  const time = unitFor("time", magnitude(runs.flatMap(run => run.measured.map(({times}) => times))));
  for (const name of names) {
    const compared = runs.flatMap(run => run.measured.filter(comparison => comparison.name === name).map(comparison =>
      ({comparison, stroke: run.stroke, label: `${legend(run)}, misfit ${number(comparison.misfit, 3)}`})));
    comparisonChart(grid, `${name}: ${compared[0].comparison.of}`, compared, time);
  }
}

function showMaps(runs) {
  const parent = section("Final state"), frames = runs.map(run => run.frame);
  const controls = new MapControls(parent, frames, async ({field}) => {
    const scale = colourScale(field, frames);
    for (const [i, map] of maps.entries()) await map.show(frames[i], scale);
  });
  const {width, height} = fitView(controls.mesh, controls.state, 1000, 1000);
  const wide = width > 1.5 * height || runs.length === 2 || runs.length === 4;
  const grid = add(parent, "div", {className: wide ? "maps pairs" : "maps"});
  const maps = runs.map(run =>
    new FieldMap(add(grid, "figure", {}, make("figcaption", {}, chip(run), describe(run))), controls, 340));
  return controls.set({});
}

function showLines(runs) {
  const names = unique(runs.flatMap(run => run.frame.lines.map(line => line.name)));
  if (names.length === 0) return;
  const grid = chartGrid(section("Lines at the end"), "pairs");
  for (const name of names) {
    const lines = runs.flatMap(run => run.frame.lines.filter(line => line.name === name)
      .map(line => ({...unpackLine(line), label: run.label, stroke: run.stroke})));
    lineCharts(grid, name, lines, lines);
  }
}

/** Adds a menu, unless there is nothing to choose, and redraws what is below it for each choice. */
function addMenu(parent, label, names, draw) {
  const menu = make("select", {onchange: redraw}, names.map(name => make("option", {}, name)));
  add(parent, "div", {className: "controls"}, make("label", {}, label, names.length > 1 ? menu : names[0]));
  const grid = chartGrid(parent, "pairs");
  function redraw() {
    grid.replaceChildren();
    draw(grid, names[menu.selectedIndex]);
  }
  redraw();
}

function showWells(runs, time) {
  const wells = unique(runs.flatMap(run => run.history.wells));
  if (wells.length === 0) return;
  const produces = well => runs.some(run => run.history.column(well + "_wetting_cut").some(Number.isFinite));
  const parent = section("Wells, sources and boundaries");
  addMenu(parent, "Curves of ", unique([...wells.filter(produces), ...wells]), (grid, well) => {
    for (const [suffix, title, quantity] of WELL_CHARTS) timeChart(grid, title, quantity, time, overlay(runs, well + suffix));
  });
  parent.append(note("Positive rates inject; negative rates produce."));
}

function showHistories(runs, time) {
  const grid = chartGrid(section("Histories"), "pairs");
  for (const [name, title, quantity] of [
    ["recovery", "Recovery"], ["mean_saturation", "Mean wetting saturation"], ["wetting_in_place", "Wetting in place", "volume"], ["wetting_out", "Wetting out", "volume"],
    ["nonwetting_out", "Non-wetting out", "volume"], ["time_step", "Time step", "time"], ["cells", "Cells"],
  ]) {
    timeChart(grid, title, quantity, time, overlay(runs, name));
  }
}

/** The laws of all runs, where a region whose laws the sweep leaves alone appears once. */
function distinctLaws(runs) {
  const regions = unique(runs.flatMap(run => run.laws.map(law => law.region)));
  return regions.flatMap((region, i) => {
    const found = runs.flatMap(run => run.laws.filter(law => law.region === region).map(law => ({law, run})));
    if (unique(found.map(({law}) => JSON.stringify(law))).length === 1) {
      return [{...found[0].law, label: region, stroke: colour(runs.length + i)}];
    }
    return found.map(({law, run}) =>
      ({...law, label: regions.length > 1 ? `${run.label} in ${region}` : run.label, stroke: run.stroke}));
  });
}

start(async () => {
  const runs = data.runs.map(unpackRun), keys = unique(runs.flatMap(run => Object.keys(run.varied)));
  const time = timeUnit(magnitude(runs.map(run => run.history.time)));
  const failed = runs.filter(run => run.summary.status === "failed"), ended = runs.filter(run => run.frame);
  add(main, "header", {}, make("h1", {}, data.name), note(`${runs.length} runs over ${keys.join(", ")}`));
  showTable(runs, keys, time);
  if (failed.length > 0) {
    showFailures(`${failed.length} of ${runs.length} runs failed`,
      failed.map(run => [make("b", {}, describe(run) + ": "), run.summary.failure]));
  }
  showMeasured(runs);
  const drawn = ended.length > 0 && showMaps(ended);
  showLines(ended);
  showWells(runs, time);
  if (runs.some(run => run.history.time.length > 1)) showHistories(runs, time);
  showLaws(distinctLaws(runs));
  await drawn;
});

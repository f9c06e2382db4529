// The page of one run.

function showFigures(summary, time) {
  const known = (key, text) => Number.isFinite(summary[key]) ? text : null;
  const bound = value => number(Math.round(value * 1e4) / 1e4);
  showTiles([
    ["Simulated time", known("time", time.show(summary.time))],
    ["Steps", known("steps", count(summary.steps))],
    ["Cells", known("cells", count(summary.cells))],
    ["Most cells", summary.cells_max > summary.cells ? count(summary.cells_max) : null],
    ["Saturation", known("saturation_min", `${bound(summary.saturation_min)} to ${bound(summary.saturation_max)}`)],
    ["Balance error", known("mass_balance_error", number(summary.mass_balance_error, 2))],
    ["Misfit", known("misfit", number(summary.misfit, 3))],
    ["Pressure iterations", known("pressure_iterations_mean", number(summary.pressure_iterations_mean, 3))],
    ["Wall time", known("wall_seconds", duration(summary.wall_seconds))],
  ]);
}

function wellPositions(settings) {
  return Object.entries(settings).flatMap(([key, value]) => {
    const name = /^well\.(.+)\.position$/s.exec(key)?.[1];
    return name ? [{name, position: value.split(",").map(parseFloat)}] : [];
  });
}

/** Adds a slider over the frames, with a button that plays them, and returns its caption. */
function addPlayer(parent, frames, controls) {
  const last = frames.length - 1, caption = make("output");
  const slider = make("input", {type: "range", min: 0, max: last, value: last, ariaLabel: "Output time",
    oninput: () => controls.set({index: slider.valueAsNumber})});
  const button = make("button", {className: "play", onclick: play}, "Play");
  let playing = null;
  async function play() {
    const turn = playing = playing ? null : {};
    button.textContent = turn ? "Pause" : "Play";
    for (let index = slider.valueAsNumber % last; turn && playing === turn; index = slider.valueAsNumber + 1) {
      slider.value = index;
      await Promise.all([controls.set({index}), new Promise(wake => setTimeout(wake, Math.min(400, 5000 / last)))]);
      if (index >= last && playing === turn) play();
    }
  }
  add(parent, "div", {className: "controls", hidden: last === 0}, button,
    make("span", {className: "group wide"}, slider, caption),
    frames.length < data.outputs ? note(`${frames.length} of ${data.outputs} outputs`) : null);
  return caption;
}

/** Charts each line at the time of the slider, and returns the function that moves them there. */
function addLines(parent, frames, time) {
  const grid = chartGrid(parent, "pairs");
  const updates = frames.at(-1).lines.map(({name}) => {
    const states = frames.map(frame => frame.lines.find(line => line.name === name)).map(line => line && unpackLine(line));
    const known = states.filter(Boolean), empty = {...known[0], saturation: [], pressure: []};
    const pair = index => [{...states[index] ?? empty, label: "at the time shown"},
      {...known[0], label: "at " + time.show(frames[states.indexOf(known[0])].time), stroke: "#9aa5b1", dash: DASHED}];
    const update = lineCharts(grid, name, pair(frames.length - 1), known);
    return index => update(pair(index));
  });
  return index => updates.forEach(update => update(index));
}

function showFields(frames, time) {
  const parent = section();
  const controls = new MapControls(parent, frames, async ({field, index}) => {
    const frame = frames[index];
    caption.value = "t = " + time.show(frame.time);
    moveLines(index);
    // One scale serves all times, except for pressure, whose level can drift by more than it varies in space.
    await map.show(frame, colourScale(field, field === "pressure" ? [frame] : frames));
  });
  const map = new FieldMap(parent, controls, data.settings.mesh === "core" ? 200 : 520, wellPositions(data.settings));
  const caption = addPlayer(parent, frames, controls);
  const moveLines = addLines(parent, frames, time);
  return controls.set({index: frames.length - 1});
}

function showWells(history, time) {
  const parent = section("Wells, sources and boundaries");
  const grid = chartGrid(parent, "pairs");
  for (const [suffix, title, quantity] of WELL_CHARTS) {
    timeChart(grid, title, quantity, time, history.wells
      .map((well, i) => ({label: well, x: history.time, y: history.column(well + suffix), stroke: colour(i)}))
      .filter(({y}) => y.some(Number.isFinite)));
  }
  parent.append(note("Positive rates inject; negative rates produce."));
}

function showHistory(history, time) {
  const series = (label, name, extra) => ({label, x: history.time, y: history.column(name), ...extra});
  const phases = (suffix, word = "", dash) =>
    PHASES.map(([key, phase], i) => series(phase + word, key + suffix, {stroke: colour(i), dash}));
  const volumes = chartGrid(section("Volumes and balance"), "pairs");
  timeChart(volumes, "Mean wetting saturation", null, time, [series("mean saturation", "mean_saturation")]);
  timeChart(volumes, "In place", "volume", time, phases("_in_place"));
  timeChart(volumes, "Cumulative flow", "volume", time, [...phases("_in", " in"), ...phases("_out", " out", DASHED)]);
  timeChart(volumes, "Imbalance, in pore volumes", null, time, phases("_balance"));
  const effort = chartGrid(section("Effort"));
  timeChart(effort, "Time step", "time", time, [series("step", "time_step")]);
  timeChart(effort, "Cells", null, time, [series("cells", "cells")]);
  return effort;
}

function showTimings(parent, {stage_seconds: seconds = {}, wall_seconds: wall = 0}) {
  const stages = Object.entries(seconds).sort((a, b) => b[1] - a[1]);
  const counted = stages.reduce((sum, [, spent]) => sum + spent, 0), total = Math.max(wall, counted);
  if (!(counted > 0)) return;
  if (wall > 1.005 * counted) stages.push(["the rest", wall - counted]);
  const longest = Math.max(...stages.map(([, spent]) => spent));
  add(parent, "figure", {}, make("figcaption", {}, "Where the time went"),
    make("p", {className: "bars"}, stages.flatMap(([stage, spent]) => [
      make("span", {}, stage),
      make("i", {style: `width:${100 * spent / longest}%`}),
      make("span", {className: "number"}, duration(spent)),
      make("span", {className: "number note"}, Math.round(100 * spent / total) + "%"),
    ])));
}

function showSettings(settings) {
  const list = table(["Key", "Value, in SI units"], Object.entries(settings));
  const filter = make("input", {type: "search", placeholder: "Filter", ariaLabel: "Filter the settings", oninput() {
    for (const row of list.tBodies[0].rows) row.hidden = !row.textContent.toLowerCase().includes(filter.value.toLowerCase());
  }});
  section("Settings").append(filter, make("div", {className: "scroll settings"}, list));
}

start(async () => {
  const {summary} = data, history = unpackHistory(data.history), frames = data.frames.map(unpackFrame);
  const time = timeUnit(summary.time ?? history.time.at(-1));
  add(main, "header", {}, make("h1", {}, data.name), badge(summary.status));
  if (summary.failure) showFailures("The run failed", [summary.failure]);
  showNotes(summary.notes ?? []);
  showFigures(summary, time);
  showComparisons("Measured data", data.measured.map(unpackComparison), "simulated");
  const drawn = frames.length > 0 && showFields(frames, time);
  if (history.time.length > 1 && history.wells.length > 0) showWells(history, time);
  showLaws(data.laws.map(unpackLaw).map((law, i) => ({...law, label: law.region, stroke: colour(i)})));
  if (history.time.length > 1) showTimings(showHistory(history, time), summary);
  showSettings(data.settings);
  await drawn;
});

// Elements, numbers, units, and the unpacking of the page's data.

const data = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");

/** Makes an element. Strings become text nodes, so nothing that a user wrote is ever read as markup. */
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter(child => child != null));
  return element;
}

const add = (parent, ...what) => parent.appendChild(make(...what));
const note = text => make("span", {className: "note"}, text);
const section = title => add(main, "section", {}, title ? make("h2", {}, title) : null);
const badge = status => make("span", {className: "status " + status}, status);
const unique = items => [...new Set(items)];

function table(heads, rows) {
  const row = (tag, cells) => make("tr", {}, cells.map(cell => make(tag, {}, cell)));
  return make("table", {className: "table"},
    make("thead", {}, row("th", heads)), make("tbody", {}, rows.map(cells => row("td", cells))));
}

function showFailures(title, messages) {
  const box = section(title);
  box.className = "failure";
  messages.forEach(message => add(box, "p", {}, message));
}

/** Shows pairs of a name and a figure, but not those whose figure is null. */
function showTiles(all) {
  const tiles = all.filter(([, text]) => text != null);
  if (tiles.length === 0) return;
  add(section(), "div", {className: "tiles"}, tiles.map(([name, text]) => make("div", {}, note(name), make("b", {}, text))));
}

function showNotes(notes, title = "Notes") {
  if (notes.length === 0) return;
  const box = section(title);
  box.className = "notes";
  notes.forEach(text => add(box, "p", {}, text));
}

/** Shows what went wrong in the page itself, which an old browser would otherwise leave blank. */
function start(draw) {
  draw().catch(error => {
    showFailures("This browser could not draw the report", [String(error)]);
    throw error;
  });
}

function number(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text = size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential().replace("+", "") : String(rounded);
  return text.replaceAll("-", "−");
}

const count = value => Number.isFinite(value) ? value.toLocaleString("en").replaceAll(",", "\u202f") : "–";

/** The least and the greatest finite number in some arrays. */
function range(arrays) {
  let low = Infinity, high = -Infinity;
  for (const array of arrays) {
    for (const value of array) {
      if (Number.isFinite(value)) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
  }
  return low <= high ? [low, high] : [0, 0];
}

const magnitude = arrays => Math.max(...range(arrays).map(Math.abs));

/** Writes evenly spaced values with just enough digits to tell them apart. */
function tickLabels(values) {
  const step = Math.abs(values[1] - values[0]);
  if (!step) return values.map(value => number(value));
  const digits = Math.min(15, Math.max(4, Math.ceil(Math.log10(magnitude([values]) / step)) + 2));
  return values.map(value => number(Math.abs(value) < 1e-6 * step ? 0 : value, digits));
}

// For each quantity: a symbol, its SI value, and the size from which it is used.
const UNITS = {
  time: [["s", 1, 0], ["min", 60, 600], ["h", 3600, 10800], ["d", 86400, 259200], ["years", 31557600, 4e8]],
  pressure: [["Pa", 1, 0], ["kPa", 1e3, 1e4], ["bar", 1e5, 1e6]],
  length: [["m", 1, 0], ["µm", 1e-6, 1e-9], ["mm", 1e-3, 1e-3], ["cm", 1e-2, 0.05], ["m", 1, 0.5], ["km", 1e3, 5e3]],
  volume: [["m³", 1, 0], ["mL", 1e-6, 1e-12], ["L", 1e-3, 1e-3], ["m³", 1, 1], ["10³ m³", 1e3, 1e5], ["10⁶ m³", 1e6, 1e8]],
};

function unit(symbol, factor) {
  return {
    symbol,
    factor,
    label: name => symbol ? `${name} (${symbol})` : name,
    show: (value, digits) => `${number(value / factor, digits)} ${symbol}`.trim(),
  };
}

const PLAIN = unit("", 1);

function unitFor(quantity, size) {
  const [symbol, factor] = UNITS[quantity].findLast(entry => entry[2] <= (size || 0));
  return unit(symbol, factor);
}

/** A power of ten for pure numbers as small as round-off, for which a chart finds no ticks. */
function powerUnit(size) {
  if (!(size > 0 && size < 1e-3)) return PLAIN;
  const power = Math.floor(Math.log10(size));
  return unit("× 10⁻" + String(-power).replace(/\d/g, digit => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]), 10 ** power);
}

/** Prefers a unit in which the end time is a round number, as it probably was in the case. */
function timeUnit(end) {
  const round = ([, factor]) => {
    const value = end / factor;
    return value >= 1 && value < 1e5 && Math.abs(Number(value.toPrecision(3)) - value) < 1e-6 * value;
  };
  const found = UNITS.time.findLast(round);
  return found ? unit(found[0], found[1]) : unitFor("time", end);
}

function rateUnit(size, time) {
  const per = time.symbol === "years" ? unit("d", 86400) : time;
  const volume = unitFor("volume", Math.min(1, size * per.factor));
  return unit(`${volume.symbol}/${per.symbol}`, volume.factor / per.factor);
}

const duration = seconds => Number.isFinite(seconds) ? unitFor("time", seconds).show(seconds, 3) : "–";

const bytes = text => Uint8Array.from(atob(text), character => character.charCodeAt(0));
const floats = text => Array.from(new Float32Array(bytes(text).buffer));

/** Inflates a row of zigzag varints. */
async function integers(text) {
  const stream = new Blob([bytes(text)]).stream().pipeThrough(new DecompressionStream("deflate"));
  const plain = new Uint8Array(await new Response(stream).arrayBuffer());
  const values = new Int32Array(plain.length);
  let size = 0, value = 0, shift = 0;
  for (const byte of plain) {
    value |= (byte & 127) << shift;
    shift += 7;
    if (byte < 128) {
      values[size++] = (value >>> 1) ^ -(value & 1);
      value = shift = 0;
    }
  }
  return values.subarray(0, size);
}

/** A field at the samples of its mesh, with NaN where it has no value. */
async function fieldValues({low, high, steps, values}) {
  let shade = 0;
  return Float64Array.from(await integers(values),
    change => (shade += change) === 0 ? NaN : low + (shade - 1) / steps * (high - low));
}

const unpackFrame = ([mesh, solution]) => ({...solution, mesh: data.meshes[mesh]});

function unpackLine({start = 0, length, solution}) {
  const pairs = floats(solution);
  const saturation = pairs.filter((_, i) => i % 2 === 0);
  const distance = saturation.map((_, i) => start + length * i / Math.max(1, saturation.length - 1));
  return {distance, saturation, pressure: pairs.filter((_, i) => i % 2 === 1)};
}

function unpackLaw({region, viscosities = [], ...curves}) {
  const law = Object.fromEntries(Object.entries(curves).map(([key, text]) => [key, floats(text)]));
  const ratio = parseFloat(viscosities[0]) / parseFloat(viscosities[1]);
  return {...law, region, fraction: law.wetting.map((wetting, i) => wetting / (wetting + ratio * law.nonwetting[i]))};
}

/** Shows as zero what is round-off beside the other columns of its kind, which a chart of its own would magnify. */
function dropRoundOff(columns, kind) {
  const names = [...columns.keys()].filter(name => kind.test(name));
  const floor = 1e-12 * magnitude(names.map(name => columns.get(name)));
  names.forEach(name => columns.set(name, columns.get(name).map(value => Math.abs(value) < floor ? 0 : value)));
}

/** The columns of a history, with those that follow from them, and the names of its wells and sources. */
function unpackHistory(packed) {
  const columns = new Map(Object.entries(packed).map(([name, text]) => [name, floats(text)]));
  dropRoundOff(columns, /_(in|out|in_place)$/);
  dropRoundOff(columns, /_rate$/);
  const column = name => columns.get(name) ?? [];
  const time = column("time"), step = column("step"), held = column("nonwetting_in_place");
  columns.set("time_step", time.map((t, i) => (t - time[i - 1]) / (step[i] - step[i - 1])));
  columns.set("recovery", held.map(volume => 1 - volume / held[0]));
  const wells = [...columns.keys()].flatMap(name => /^(.*)_nonwetting_rate$/s.exec(name)?.[1] ?? []);
  for (const well of wells) {
    const other = column(well + "_nonwetting_rate");
    // One phase can enter by a boundary while the other leaves, and only what leaves is produced.
    columns.set(well + "_wetting_cut", column(well + "_wetting_rate").map((rate, i) => {
      const wetting = Math.max(0, -rate);
      return wetting / (wetting + Math.max(0, -other[i]));
    }));
  }
  return {time, column, wells};
}

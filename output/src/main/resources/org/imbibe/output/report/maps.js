// Maps of a field, with their axes, colour bar and controls.

/** 256 colours through evenly spaced stops. The stops are those of Matplotlib's colour maps (CC0). */
function ramp(text) {
  const stops = text.split(" ").map(hex => [0, 2, 4].map(i => parseInt(hex.slice(i, i + 2), 16)));
  return Array.from({length: 256}, (_, shade) => {
    const at = shade / 255 * (stops.length - 1), i = Math.min(stops.length - 2, Math.floor(at));
    return stops[i].map((channel, c) => Math.round(channel + (at - i) * (stops[i + 1][c] - channel)));
  });
}

const VIRIDIS = ramp("440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26 fde725");
const PLASMA = ramp("0d0887 41049d 6a00a8 8f0da4 b12a90 cc4778 e16462 f2844b fca636 fcce25 f0f921");
const CIVIDIS = ramp("00224e 083370 35456c 4f576c 666970 7d7c78 948e77 aea371 c8b866 e5cf52 fee838");
const AXES = ["x", "y", "z"];
const MILLIDARCY = 9.869233e-16;
const MARGIN = {left: 62, right: 104, top: 14, bottom: 44};
const FIELDS = {
  saturation: {name: "Saturation", title: "wetting saturation", colours: VIRIDIS, of: frame => frame.saturation},
  pressure: {name: "Pressure", title: "pressure", colours: PLASMA, of: frame => frame.pressure},
  permeability: {name: "Permeability", title: "permeability in x", colours: CIVIDIS, of: frame => frame.mesh.permeability},
  level: {name: "Level", title: "refinement level", colours: CIVIDIS, of: frame => frame.mesh.level},
};

const fieldRange = (key, frames) => range(frames.map(FIELDS[key].of).map(({low, high}) => [low, high]));

/** About `most` round numbers within a range. */
function ticks([low, high], most, leastStep = 0) {
  const rough = (high - low) / Math.max(1, most), power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(leastStep, power * [1, 2, 5, 10].find(factor => factor * power >= 0.75 * rough));
  const first = Math.ceil(low / step - 1e-3);
  return Array.from({length: Math.floor(high / step + 1e-3) - first + 1}, (_, i) => (first + i) * step);
}

/** How a field is coloured in some frames: its limits in SI, its marks on the bar, and how a value reads. */
function colourScale(key, frames) {
  let [low, high] = fieldRange(key, frames);
  if (high - low <= 1e-9 * Math.max(Math.abs(low), Math.abs(high), 1e-3)) {
    const margin = Math.max(1e-2 * Math.abs(low), 0.5);
    [low, high] = key === "saturation" ? [0, 1] : [low - margin, high + margin];
  }
  const {title, colours} = FIELDS[key];
  if (key === "permeability") {
    const shift = Math.log10(MILLIDARCY), millidarcy = value => number(10 ** (value - shift), 3);
    const decades = most => high - low >= 2 ? ticks([low - shift, high - shift], most, 1).map(power => power + shift)
      : [low, (low + high) / 2, high];
    return {low, high, colours, title: title + " (mD)", show: value => millidarcy(value) + " mD",
      marks: most => decades(most).map(value => [value, millidarcy(value)])};
  }
  const shown = key === "pressure" ? unitFor("pressure", magnitude([[low, high]])) : PLAIN;
  const digits = Math.min(15, 3 + Math.max(0, Math.round(Math.log10(magnitude([[low, high]]) / (high - low)))));
  return {
    low, high, colours, title: shown.label(title),
    show: value => shown.show(key === "level" ? Math.round(value) : value, digits),
    marks(most) {
      const values = ticks([low / shown.factor, high / shown.factor], most, key === "level" ? 1 : 0);
      return tickLabels(values).map((label, i) => [values[i] * shown.factor, label]);
    },
  };
}

/** Fits the part of a mesh that is looked at into a box. A strip thinner than 1:8 is stretched to 1:4. */
function fitView(mesh, state, room, tallest) {
  const [u, v] = [0, 1, 2].filter(axis => axis !== state.normal);
  const [us, vs] = state.zoom ?? [u, v].map(axis => [mesh.low[axis], mesh.high[axis]]);
  const natural = (vs[1] - vs[0]) / (us[1] - us[0]);
  const thin = natural < 1 / 8 || natural > 8;
  const aspect = !thin || state.trueScale ? natural : natural < 1 ? 1 / 4 : 4;
  const across = Math.max(60, Math.min(room - MARGIN.left - MARGIN.right, tallest / aspect));
  const pixels = length => Math.max(2, Math.round(length * devicePixelRatio));
  const down = Math.min(tallest, across * aspect);
  return {u, v, us, vs, thin, stretch: aspect / natural, width: pixels(down / aspect), height: pixels(down),
    normal: state.normal, position: state.position};
}

function paintField(view, picks, values, {low, high, colours}) {
  const palette = new Uint32Array(Uint8Array.from(colours.flatMap(rgb => [...rgb, 255])).buffer);
  const shades = Uint32Array.from(values, value => Number.isNaN(value) ? 0
    : palette[Math.max(0, Math.min(255, Math.round((value - low) / (high - low) * 255)))]);
  const image = new ImageData(view.width, view.height), pixels = new Uint32Array(image.data.buffer);
  for (let i = 0; i < picks.length; i++) pixels[i] = picks[i] < 0 ? 0 : shades[picks[i]];
  return image;
}

/** Outlines cells, more faintly as they get smaller, so that the mesh never hides the field. */
function paintMesh(pen, polygons) {
  const width = Math.max(1, 0.7 * devicePixelRatio);
  pen.lineWidth = width;
  for (const points of polygons) {
    let area = 0, perimeter = 0;
    pen.beginPath();
    points.forEach(([x, y], i) => {
      const [nextX, nextY] = points[(i + 1) % points.length];
      area += (x * nextY - y * nextX) / 2;
      perimeter += Math.hypot(nextX - x, nextY - y);
      pen.lineTo(x, y);
    });
    const size = 4 * Math.abs(area) / perimeter / width;
    if (size > 2) {
      pen.globalAlpha = Math.min(0.2, 0.03 * size);
      pen.closePath();
      pen.stroke();
    }
  }
  pen.globalAlpha = 1;
}

function write(pen, text, x, y, align, turned) {
  pen.save();
  pen.translate(x, y);
  pen.rotate(turned ? -Math.PI / 2 : 0);
  pen.textAlign = align;
  pen.fillText(text, 0, 0);
  pen.restore();
}

function paintAxes(pen, view, length, width, height) {
  pen.strokeRect(-0.5, -0.5, width + 1, height + 1);
  const marks = ([low, high], most) => {
    const values = ticks([low / length.factor, high / length.factor], most);
    return tickLabels(values).map((label, i) => [(values[i] * length.factor - low) / (high - low), label]);
  };
  for (const [at, label] of marks(view.us, width / 90)) {
    pen.fillRect(at * width - 0.5, height, 1, 5);
    write(pen, label, at * width, height + 14, "center");
  }
  for (const [at, label] of marks(view.vs, height / 60)) {
    pen.fillRect(-5, (1 - at) * height - 0.5, 5, 1);
    write(pen, label, -8, (1 - at) * height, "right");
  }
  write(pen, length.label(AXES[view.u]), width / 2, height + 33, "center");
  write(pen, length.label(AXES[view.v]), 9 - MARGIN.left, height / 2, "center", true);
}

function paintBar(pen, scale, left, height) {
  for (const [value, label] of scale.marks(Math.max(4, height / 55))) {
    const y = (scale.high - value) / (scale.high - scale.low) * height;
    pen.fillRect(left + 14, y - 0.5, 4, 1);
    write(pen, label, left + 21, y, "left");
  }
  write(pen, scale.title, left + 78, height / 2, "center", true);
  const gradient = pen.createLinearGradient(0, height, 0, 0);
  scale.colours.forEach((rgb, i) => gradient.addColorStop(i / 255, `rgb(${rgb})`));
  pen.fillStyle = gradient;
  pen.fillRect(left, 0, 14, height);
}

/** Marks wells {name, position} on a plan. */
function paintWells(pen, {v, us, vs}, wells, width, height) {
  for (const {name, position} of v === 1 ? wells : []) {
    const x = (position[0] - us[0]) / (us[1] - us[0]) * width, y = (vs[1] - position[1]) / (vs[1] - vs[0]) * height;
    if (!(x >= 0 && x <= width && y >= 0 && y <= height)) continue;
    Object.assign(pen, {fillStyle: "#fff", strokeStyle: "#1c2530", lineWidth: 2.5, lineJoin: "round"});
    pen.textAlign = x > 0.85 * width ? "right" : "left";
    const label = [name, x + (pen.textAlign === "left" ? 8 : -8), y + (y < 20 ? 11 : -9)];
    pen.beginPath();
    pen.arc(x, y, 3.5, 0, 2 * Math.PI);
    pen.stroke();
    pen.fill();
    pen.strokeText(...label);
    pen.fillText(...label);
  }
}

/** One map. `controls` holds what is looked at, and may be shared with other maps. */
class FieldMap {
  constructor(parent, controls, tallest, wells = []) {
    Object.assign(this, {controls, tallest, wells, canvas: make("canvas"), caption: make("div", {className: "note"})});
    this.selection = make("div", {className: "selection", hidden: true});
    this.element = add(parent, "div", {className: "map"}, this.canvas, this.selection, this.caption);
    this.canvas.onpointerdown = event => this.press(event);
    this.canvas.onpointermove = event => this.move(event);
    this.canvas.onpointerup = event => this.release(event);
    this.canvas.onpointerleave = () => this.caption.textContent = this.remark;
    this.canvas.ondblclick = () => controls.set({zoom: null});
  }

  async show(frame, scale) {
    const {state} = this.controls, {mesh} = frame;
    const view = fitView(mesh, state, this.element.clientWidth, this.tallest), key = JSON.stringify(view);
    const values = await fieldValues(FIELDS[state.field].of(frame));
    const section = this.shown?.mesh === mesh && this.shown.key === key ? this.shown.section : await sectionOf(mesh, view);
    const length = unitFor("length", Math.max(...mesh.high.map((high, axis) => high - mesh.low[axis])));
    this.shown = {mesh, view, key, section, values, scale, length};
    this.paint(state.outlines);
    const stretched = view.stretch > 1 ? [view.v, view.stretch] : [view.u, 1 / view.stretch];
    this.caption.textContent = this.remark = [
      `${count(mesh.cells)} cells`,
      mesh.raster && `sampled at ${mesh.raster.slice(0, mesh.dimension).join(" × ")} points`,
      view.stretch !== 1 && `${AXES[stretched[0]]} stretched ${number(stretched[1], 2)} times`,
    ].filter(Boolean).join(" · ");
  }

  paint(outlines) {
    const {view, section, values, scale, length} = this.shown, ratio = devicePixelRatio;
    const width = view.width / ratio, height = view.height / ratio, barHeight = Math.max(height, 110);
    const left = Math.round(MARGIN.left * ratio), top = Math.round(MARGIN.top * ratio);
    this.canvas.width = left + view.width + MARGIN.right * ratio;
    this.canvas.height = top + Math.max(height + MARGIN.bottom, barHeight + MARGIN.top) * ratio;
    this.canvas.style.width = this.canvas.width / ratio + "px";
    const pen = this.canvas.getContext("2d");
    pen.putImageData(paintField(view, section.picks, values, scale), left, top);
    pen.translate(left, top);
    if (outlines) {
      pen.save();
      pen.rect(0, 0, view.width, view.height);
      pen.clip();
      pen.strokeStyle = "#fff";
      paintMesh(pen, section.polygons);
      pen.restore();
    }
    pen.scale(ratio, ratio);
    Object.assign(pen, {font: FONT, textBaseline: "middle", fillStyle: "#44515f", strokeStyle: "#8894a0"});
    paintAxes(pen, view, length, width, height);
    paintBar(pen, scale, width + 16, barHeight);
    paintWells(pen, view, this.wells, width, height);
  }

  /** Where the pointer is: in metres, and the sample there. */
  locate({offsetX, offsetY}) {
    const {view: {us, vs, width, height}, section} = this.shown;
    const i = (offsetX - MARGIN.left) * devicePixelRatio, j = (offsetY - MARGIN.top) * devicePixelRatio;
    const inside = i >= 0 && i < width && j >= 0 && j < height, clamp = x => Math.max(0, Math.min(1, x));
    return {
      x: us[0] + clamp(i / width) * (us[1] - us[0]),
      y: vs[1] - clamp(j / height) * (vs[1] - vs[0]),
      sample: inside ? section.picks[Math.floor(j) * width + Math.floor(i)] : -1,
    };
  }

  press(event) {
    if (event.button !== 0 || event.pointerType === "touch" || !this.shown) return;
    this.pressed = {offsetX: event.offsetX, offsetY: event.offsetY};
    this.canvas.setPointerCapture(event.pointerId);
  }

  move(event) {
    if (!this.shown) return;
    const {view, values, scale, length} = this.shown, {x, y, sample} = this.locate(event);
    this.caption.textContent = Number.isFinite(values[sample])
      ? `${scale.show(values[sample])} at ${AXES[view.u]} = ${length.show(x)}, ${AXES[view.v]} = ${length.show(y)}`
      : this.remark;
    if (this.pressed) {
      const [left, right] = range([[this.pressed.offsetX, event.offsetX]]);
      const [top, bottom] = range([[this.pressed.offsetY, event.offsetY]]);
      this.selection.hidden = false;
      this.selection.style.cssText =
        `left:${this.canvas.offsetLeft + left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
    }
  }

  release(event) {
    const pressed = this.pressed;
    this.pressed = null;
    this.selection.hidden = true;
    if (!pressed || Math.abs(event.offsetX - pressed.offsetX) < 6 || Math.abs(event.offsetY - pressed.offsetY) < 6) return;
    const a = this.locate(pressed), b = this.locate(event);
    if (a.x !== b.x && a.y !== b.y) this.controls.set({zoom: [range([[a.x, b.x]]), range([[a.y, b.y]])]});
  }
}

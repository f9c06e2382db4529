// What the maps of a page look at, and the buttons and sliders that change it.

const SLICES = 200;

/** A row of buttons of which one is pressed, from pairs of a value and its label. */
function choice(options, chosen, pick) {
  const buttons = options.map(([value, label]) => make("button", {
    ariaPressed: String(value === chosen),
    onclick(event) {
      buttons.forEach(button => button.ariaPressed = String(button === event.target));
      pick(value);
    },
  }, label));
  return make("span", {className: "choice"}, buttons);
}

const checkbox = (label, checked, toggle) =>
  make("label", {}, make("input", {type: "checkbox", checked, onchange: event => toggle(event.target.checked)}), label);

/** The axis across which a 3D mesh is thinnest; of equals y, whose slices are vertical sections. */
function thinnestAxis({low, high, dimension}) {
  const size = axis => high[axis] - low[axis];
  return dimension === 2 ? 2 : [2, 0].reduce((best, axis) => size(axis) < 0.99 * size(best) ? axis : best, 1);
}

class MapControls {
  /** `draw` redraws the maps, and is never called while it is still at work. */
  constructor(parent, frames, draw) {
    const solid = frames.map(frame => frame.mesh).find(mesh => mesh.dimension === 3);
    const refined = frames.some(({mesh}) => mesh.level.high > mesh.level.low);
    Object.assign(this, {draw, mesh: solid ?? frames[0].mesh, row: add(parent, "div", {className: "controls"})});
    this.state = {field: "saturation", normal: thinnestAxis(this.mesh), slice: SLICES / 2, zoom: null, trueScale: false,
      outlines: refined || this.mesh.cells <= 5000};
    const varies = key => fieldRange(key, frames).reduce((low, high) => high > low);
    const keys = ["saturation", "pressure", ...["permeability", "level"].filter(varies)];
    this.row.append(choice(keys.map(key => [key, FIELDS[key].name]), "saturation", field => this.set({field})));
    if (frames.some(({mesh}) => mesh.outlines)) {
      this.row.append(checkbox("Mesh", this.state.outlines, outlines => this.set({outlines})));
    }
    this.trueScale = this.row.appendChild(checkbox("True scale", false, trueScale => this.set({trueScale})));
    this.place = make("output");
    if (solid) this.addSlicer();
    addEventListener("resize", () => this.set({}));
  }

  addSlicer() {
    const normals = AXES.map((name, axis) => [axis, name]);
    add(this.row, "span", {className: "group wide"}, "Slice across",
      choice(normals, this.state.normal, normal => this.set({normal, zoom: null})),
      make("input", {type: "range", min: 0, max: SLICES - 1, value: this.state.slice, ariaLabel: "Position of the slice",
        oninput: event => this.set({slice: event.target.valueAsNumber})}),
      this.place);
  }

  async set(changes) {
    Object.assign(this.state, changes);
    const {normal, slice} = this.state, {low, high, dimension} = this.mesh;
    if (dimension === 3) {
      const size = high[normal] - low[normal];
      this.state.position = low[normal] + (slice + 0.5) / SLICES * size;
      this.place.value = `${AXES[normal]} = ${unitFor("length", size).show(this.state.position)}`;
    }
    this.trueScale.hidden = !fitView(this.mesh, this.state, 1000, 1000).thin;
    this.stale = true;
    if (this.busy) return;
    this.busy = true;
    try {
      while (this.stale) {
        this.stale = false;
        await this.draw(this.state);
      }
    } finally {
      this.busy = false;
    }
  }
}

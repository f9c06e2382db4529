// Cuts a mesh with a plane and finds the sample under each pixel. A view has the axes `u` and `v` of the picture, their
// ranges `us` and `vs`, a `width` and a `height` in pixels and, in 3D, the `normal` axis and a `position` along it.

const SAME_FORM = 16, RESTART = 32;
const EDGES = {
  4: [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]],
  8: [[0, 1], [2, 3], [4, 5], [6, 7], [0, 2], [1, 3], [4, 6], [5, 7], [0, 4], [1, 5], [2, 6], [3, 7]],
};
const ROUND = {3: [0, 1, 2], 4: [0, 1, 3, 2]};

/** Calls `visit` with the number, the corner count and the coordinates of each cell. The format is that of OutlineLayout. */
function forEachCell(mesh, codes, visit) {
  const d = mesh.dimension;
  const scale = mesh.lattice.map((steps, axis) => (mesh.high[axis] - mesh.low[axis]) / steps);
  const anchor = new Int32Array(3), form = new Int32Array(24), corners = new Float64Array(24);
  for (let at = 0, cell = 0; at < codes.length; cell++) {
    const code = codes[at++], size = code & 15;
    if (code & RESTART) anchor.fill(0);
    for (let axis = 0; axis < d; axis++) anchor[axis] += codes[at++];
    for (let i = d; i < size * d && !(code & SAME_FORM); i++) form[i] = codes[at++];
    for (let i = 0; i < size * d; i++) corners[i] = mesh.low[i % d] + (anchor[i % d] + form[i]) * scale[i % d];
    visit(cell, size, corners);
  }
}

/** The corners, in order, of the polygon in which the plane of the view meets a solid cell. */
function cut(size, corners, {u, v, normal, position}) {
  const points = [];
  for (const [a, b] of EDGES[size]) {
    const from = corners[3 * a + normal] - position, to = corners[3 * b + normal] - position;
    if ((from <= 0) !== (to <= 0)) {
      const at = axis => corners[3 * a + axis] + from / (from - to) * (corners[3 * b + axis] - corners[3 * a + axis]);
      points.push([at(u), at(v)]);
    }
  }
  if (points.length === 0) return points;
  const centre = [0, 1].map(i => points.reduce((sum, point) => sum + point[i], 0) / points.length);
  const angle = point => Math.atan2(point[1] - centre[1], point[0] - centre[0]);
  return points.sort((p, q) => angle(p) - angle(q));
}

/** Marks the pixels whose centres lie in a convex polygon. */
function fillPolygon(picks, {width, height}, points, sample) {
  const [top, bottom] = range([points.map(point => point[1])]);
  for (let row = Math.max(0, Math.ceil(top - 0.5)); row < Math.min(height, bottom - 0.5); row++) {
    const y = row + 0.5;
    let left = Infinity, right = -Infinity;
    for (let i = 0, j = points.length - 1; i < points.length; j = i++) {
      const p = points[i], q = points[j];
      if ((p[1] <= y) !== (q[1] <= y)) {
        const x = p[0] + (y - p[1]) / (q[1] - p[1]) * (q[0] - p[0]);
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
    }
    const first = Math.max(0, Math.floor(left)), end = Math.min(width, Math.ceil(right - 0.5));
    if (first < end) picks.fill(sample, row * width + first, row * width + end);
  }
}

/** Rounding moves a hanging node slightly off its edge, which leaves single pixels in no cell. */
function closeCracks(picks, width) {
  for (let i = width; i < picks.length - width; i++) {
    if (picks[i] < 0 && picks[i + width] >= 0) picks[i] = picks[i - width];
  }
}

async function pickCells(mesh, view, picks) {
  const {us, vs, width, height} = view;
  const toPixel = ([x, y]) => [(x - us[0]) / (us[1] - us[0]) * width, (vs[1] - y) / (vs[1] - vs[0]) * height];
  const polygons = [];
  forEachCell(mesh, await integers(mesh.outlines), (cell, size, corners) => {
    const points = (mesh.dimension === 3 ? cut(size, corners, view)
      : ROUND[size].map(corner => [corners[2 * corner], corners[2 * corner + 1]])).map(toPixel);
    const outside = (i, end) => points.every(point => point[i] < 0) || points.every(point => point[i] > end);
    if (!outside(0, width) && !outside(1, height)) {
      fillPolygon(picks, view, points, cell);
      polygons.push(points);
    }
  });
  closeCracks(picks, width);
  return polygons;
}

function pickPoints({raster, low, high, dimension}, {u, v, normal, position, us, vs, width, height}, picks) {
  const strides = [1, raster[0], raster[0] * raster[1]];
  const offset = (axis, x) => {
    const index = Math.floor((x - low[axis]) / (high[axis] - low[axis]) * raster[axis]);
    return index >= 0 && index < raster[axis] ? index * strides[axis] : NaN;
  };
  const plane = dimension === 3 ? offset(normal, position) : 0;
  const columns = Array.from({length: width}, (_, i) => plane + offset(u, us[0] + (i + 0.5) / width * (us[1] - us[0])));
  for (let row = 0; row < height; row++) {
    const start = offset(v, vs[1] - (row + 0.5) / height * (vs[1] - vs[0]));
    for (let i = 0; i < width; i++) {
      if (start + columns[i] >= 0) picks[row * width + i] = start + columns[i];
    }
  }
  return [];
}

/** The sample under each pixel, or -1, and the outlines of the cells in pixels. */
async function sectionOf(mesh, view) {
  const picks = new Int32Array(view.width * view.height).fill(-1);
  return {picks, polygons: await (mesh.raster ? pickPoints : pickCells)(mesh, view, picks)};
}

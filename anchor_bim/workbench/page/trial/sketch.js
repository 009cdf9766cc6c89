// What a user can do to a sketch: lists of [x, y] under the keys of a connection file. Nothing here checks anything.

/** @typedef {Record<string, any[]>} Sketch */

/**
 * Something in a sketch that can be selected.
 * @typedef {object} Part
 * @property {string} kind "point", "side" (from point `index` to the next) or "ring".
 * @property {string | number} ring "anchors", "outline", "plate" or the number of an opening.
 * @property {number} [index]
 */

/** @typedef {[Sketch, Part]} Edited The new sketch, and the part to select. */

export const POSITIONS = "anchor.positions",
  OUTLINE = "concrete.outline";
export const OPENINGS = "concrete.openings",
  PLATE = "plate.outline";
const KEYS = { anchors: POSITIONS, outline: OUTLINE, plate: PLATE };

export const tidy = (length) => Math.round(length * 1e5) / 1e5;
export const isOpening = (ring) => typeof ring === "number";
export const pointsOf = (sketch, ring) => (isOpening(ring) ? sketch[OPENINGS][ring] : sketch[KEYS[ring]]) ?? [];
export const idOf = (part) => (part ? `${part.kind}-${part.ring}-${part.index ?? 0}` : "");
export const exists = (sketch, part) => pointsOf(sketch, part.ring).length > (part.index ?? 0);

/** @param {Part} part */
export function nameOf({ kind, ring, index }) {
  if (ring === "anchors") return kind === "ring" ? "All anchors" : `Anchor ${index + 1}`;
  const whole = isOpening(ring) ? `Opening ${ring + 1}` : ring === "plate" ? "Plate" : "Concrete";
  return kind === "ring" ? whole : `${whole}, ${kind === "side" ? "side" : "corner"} ${index + 1}`;
}

function withPoints(sketch, ring, points) {
  if (!isOpening(ring)) return { ...sketch, [KEYS[ring]]: points };
  return { ...sketch, [OPENINGS]: sketch[OPENINGS].map((own, number) => (number === ring ? points : own)) };
}

function indicesOf(sketch, { kind, ring, index }) {
  const points = pointsOf(sketch, ring);
  return kind === "ring" ? [...points.keys()] : kind === "side" ? [index, (index + 1) % points.length] : [index];
}

export const membersOf = (sketch, part) => indicesOf(sketch, part).map((index) => pointsOf(sketch, part.ring)[index]);

export function boundsOf(points) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

export function placeOf(sketch, part) {
  const [left, bottom, right, top] = boundsOf(membersOf(sketch, part));
  return [tidy((left + right) / 2), tidy((bottom + top) / 2)];
}

// The axis that a side runs along, or -1 for a skew side and for any other part.
export function axisOf(sketch, part) {
  if (part.kind !== "side") return -1;
  const [a, b] = membersOf(sketch, part);
  return [1, 0].findIndex((across) => Math.abs(a[across] - b[across]) < 1e-3 * Math.hypot(a[0] - b[0], a[1] - b[1]));
}

// A side along an axis moves only across it, so that square corners stay square. The concrete takes its openings along.
export function moved(sketch, part, shift) {
  const chosen = new Set(indicesOf(sketch, part));
  const along = axisOf(sketch, part);
  const move = (point) => point.map((length, axis) => (axis === along ? length : tidy(length + shift[axis])));
  const isConcrete = part.kind === "ring" && part.ring === "outline";
  return withPoints(
    isConcrete ? { ...sketch, [OPENINGS]: sketch[OPENINGS].map((opening) => opening.map(move)) } : sketch,
    part.ring,
    pointsOf(sketch, part.ring).map((point, index) => (chosen.has(index) ? move(point) : point)),
  );
}

export function sizeOf(sketch, part) {
  const [left, bottom, right, top] = boundsOf(membersOf(sketch, part));
  return [tidy(right - left), tidy(top - bottom)];
}

// An outline at another size along one axis, about its middle.
export function stretched(sketch, part, axis, size) {
  const middle = placeOf(sketch, part)[axis];
  const factor = size / sizeOf(sketch, part)[axis];
  return withPoints(
    sketch,
    part.ring,
    membersOf(sketch, part).map((point) => point.with(axis, tidy(middle + factor * (point[axis] - middle)))),
  );
}

// The anchors on either side of a spacing part by equal amounts.
export function spread(sketch, [start, end], change) {
  const axis = start[0] === end[0] ? 1 : 0;
  const middle = (start[axis] + end[axis]) / 2;
  const move = (point) => point.with(axis, tidy(point[axis] + (Math.sign(point[axis] - middle) * change) / 2));
  return withPoints(sketch, "anchors", sketch[POSITIONS].map(move));
}

const ROUND = 12;

// The centre of a ring whose many corners lie on one circle; null for any other.
function centreOf(points) {
  const centre = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const radii = points.map(([x, y]) => Math.hypot(x - centre[0], y - centre[1]));
  return points.length >= ROUND && Math.max(...radii) < 1.01 * Math.min(...radii) ? centre : null;
}

/**
 * Move the edge that passes through `from` so that it passes through `to`. A round one keeps its shape and its centre.
 * @type {(sketch: Sketch, from: number[], to: number[]) => Edited}
 */
export function withEdgeAt(sketch, from, to) {
  const side = sideAt(sketch, [from[0], from[1]]);
  const points = pointsOf(sketch, side.ring);
  const centre = centreOf(points);
  if (!centre) return [moved(sketch, side, [to[0] - from[0], to[1] - from[1]]), side];
  // The outline is scaled until `to` lies on the side that the ray from the centre through it meets.
  const cross = (a, b) => (a[0] - centre[0]) * (b[1] - centre[1]) - (a[1] - centre[1]) * (b[0] - centre[0]);
  const shares = points.map((a, index) => {
    const b = points[(index + 1) % points.length];
    return (cross(a, to) + cross(to, b)) / cross(a, b);
  });
  const factor = Math.max(...shares);
  const scaled = points.map((point) =>
    point.map((length, axis) => tidy(centre[axis] + factor * (length - centre[axis]))),
  );
  return [withPoints(sketch, side.ring, scaled), { kind: "ring", ring: side.ring }];
}

// The side of the concrete or of an opening that passes nearest to a place.
export function sideAt(sketch, [x, y]) {
  let nearest = null;
  let least = Infinity;
  for (const ring of ["outline", ...sketch[OPENINGS].keys()]) {
    for (const index of pointsOf(sketch, ring).keys()) {
      const part = { kind: "side", ring, index };
      const [[ax, ay], [bx, by]] = membersOf(sketch, part);
      const share = Math.min(
        1,
        Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
      );
      const distance = Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
      if (distance < least) [nearest, least] = [part, distance];
    }
  }
  return nearest;
}

// A rectangular plate grows so that no anchor comes nearer to its sides than the nearest one was `before`.
export function withPlateAround(sketch, before) {
  const plate = before[PLATE];
  if (plate.length !== 4 || plate.some((_, index) => axisOf(before, { kind: "side", ring: "plate", index }) < 0))
    return sketch;
  const box = boundsOf(plate);
  const outward = (side) => (side < 2 ? -1 : 1);
  const margin = Math.min(...boundsOf(before[POSITIONS]).map((bound, side) => outward(side) * (box[side] - bound)));
  if (!(margin > 0)) return sketch;
  const growth = boundsOf(sketch[POSITIONS]).map((bound, side) =>
    Math.max(0, outward(side) * (bound - box[side]) + margin),
  );
  const grow = (length, axis) => {
    const side = length < (box[axis] + box[axis + 2]) / 2 ? axis : axis + 2;
    return tidy(length + outward(side) * growth[side]);
  };
  return { ...sketch, [PLATE]: plate.map((corner) => corner.map(grow)) };
}

/** @type {(sketch: Sketch, place: number[]) => Edited} */
export function withAnchor(sketch, place) {
  const points = [...sketch[POSITIONS], place];
  return [withPoints(sketch, "anchors", points), { kind: "point", ring: "anchors", index: points.length - 1 }];
}

/** @type {(sketch: Sketch, side: Part, place?: number[]) => Edited} */
export function withCorner(sketch, side, place = placeOf(sketch, side)) {
  const points = pointsOf(sketch, side.ring).toSpliced(side.index + 1, 0, place);
  return [withPoints(sketch, side.ring, points), { kind: "point", ring: side.ring, index: side.index + 1 }];
}

/** @type {(sketch: Sketch, ring: string, bounds: number[]) => Edited} */
export function withRectangle(sketch, ring, [left, bottom, right, top]) {
  const corners = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ].map((corner) => corner.map(tidy));
  if (ring !== "opening") return [withPoints(sketch, ring, corners), { kind: "side", ring, index: 3 }];
  return [
    { ...sketch, [OPENINGS]: [...sketch[OPENINGS], corners] },
    { kind: "ring", ring: sketch[OPENINGS].length },
  ];
}

/** @type {(sketch: Sketch, part: Part) => boolean} */
export function canRemove(sketch, { kind, ring }) {
  return kind === "point" ? pointsOf(sketch, ring).length > (ring === "anchors" ? 1 : 3) : isOpening(ring);
}

/** @type {(sketch: Sketch, part: Part) => Edited} */
export function without(sketch, { kind, ring, index }) {
  if (kind !== "point") return [{ ...sketch, [OPENINGS]: sketch[OPENINGS].toSpliced(Number(ring), 1) }, null];
  return [withPoints(sketch, ring, pointsOf(sketch, ring).toSpliced(index, 1)), null];
}

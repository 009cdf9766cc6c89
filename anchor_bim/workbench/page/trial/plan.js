// The plan of a connection, in which anchors, corners and sides are dragged. It draws a sketch at once, and over it
// whatever the server last said about that sketch.

import * as edit from "./sketch.js";

/** @import { Part, Sketch } from "./sketch.js" */

const { POSITIONS, OUTLINE, OPENINGS, PLATE } = edit;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STEPS = { si: [1, 5, 10, 50, 100, 500], us: [0.0625, 0.25, 0.5, 1, 6, 12] };
const MARGIN = 34;
const LEAST_DRAG = 3;
const CROWDED = 16;

/** @type {(tag: string, attributes: Record<string, any>, ...children: any[]) => SVGElement} */
export function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat(Infinity).filter(Boolean));
  return node;
}

/** @type {(sketch: Sketch) => Part[]} */
export function partsOf(sketch) {
  const each = (kind, ring) => edit.pointsOf(sketch, ring).map((_, index) => ({ kind, ring, index }));
  const whole = (ring) => (edit.pointsOf(sketch, ring).length ? [{ kind: "ring", ring }] : []);
  const rings = ["outline", ...sketch[OPENINGS].keys(), "plate"];
  return [
    ...each("point", "anchors"),
    ...whole("anchors"),
    ...rings.flatMap((ring) => [...each("side", ring), ...each("point", ring), ...whole(ring)]),
  ];
}

export class Plan {
  /** @type {Sketch} */
  sketch = null;
  /** @type {Sketch} The model's sketch, in a trial. */
  drawn = null;
  /** @type {Part} */
  selected = null;
  /** @type {"anchor" | "corner" | "opening"} */
  tool = null;
  // The server's last answer, the mode whose area is drawn, and the steel of the last answer that had any.
  view = null;
  mode = null;
  steel = null;

  // `on.change(sketch, part, done)`, `on.select(part)`, `on.dimension(dimension)`, `on.tool(name)`.
  constructor(units, on) {
    this.units = units;
    this.on = on;
    this.centre = [0, 0];
    this.scale = 1;
    this.node = svg("svg", {
      class: "plan",
      tabindex: 0,
      role: "application",
      "aria-label": "Plan. Page Down selects the next part, the arrow keys move it, Delete removes it.",
    });
    this.node.addEventListener("pointerdown", (event) => this.press(event));
    this.node.addEventListener("pointermove", (event) => this.drag(event));
    this.node.addEventListener("pointerup", (event) => this.release(event));
    this.node.addEventListener("pointercancel", () => this.abandon());
    this.node.addEventListener("keydown", (event) => this.key(event));
    this.node.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        this.zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15, this.place(event));
      },
      { passive: false },
    );
    new ResizeObserver(() => this.resized()).observe(this.node);
  }

  // During a drag the drawing stays where it is under the pointer, whatever grows or shrinks around it.
  resized() {
    if (!this.gesture) return this.fitted ? this.fit(this.fitted) : this.draw();
    this.holdStill();
    this.draw();
  }

  holdStill() {
    const [clientX, clientY] = this.gesture.pixels;
    const now = this.place({ clientX, clientY });
    if (this.gesture.part || this.gesture.tool)
      this.centre = this.centre.map((length, axis) => length + this.gesture.start[axis] - now[axis]);
  }

  show(state) {
    Object.assign(this, state);
    this.draw();
  }

  fit(bounds) {
    this.fitted = bounds;
    const [left, bottom, right, top] = bounds;
    const { width, height } = this.node.getBoundingClientRect();
    this.centre = [(left + right) / 2, (bottom + top) / 2];
    this.scale = Math.max(
      1e-4,
      Math.min((width - 2 * MARGIN) / (right - left || 1), (height - 2 * MARGIN) / (top - bottom || 1)),
    );
    this.draw();
  }

  zoom(factor, fixed = this.centre) {
    this.centre = this.centre.map((length, axis) => fixed[axis] + (length - fixed[axis]) / factor);
    this.scale *= factor;
    this.fitted = null;
    this.draw();
  }

  // Zoom out until a part is in view. For a side, its nearest end or its line is enough.
  reveal(part) {
    const box = edit.boundsOf(edit.membersOf(this.sketch, part));
    const half = this.size.map((pixels) => (pixels / 2 - 12) / this.scale);
    const need = Math.max(
      ...[0, 1].map((axis) => Math.max(box[axis] - this.centre[axis], this.centre[axis] - box[axis + 2]) / half[axis]),
    );
    if (need > 1) this.zoom(0.92 / need);
  }

  pixel([x, y]) {
    return [this.size[0] / 2 + (x - this.centre[0]) * this.scale, this.size[1] / 2 - (y - this.centre[1]) * this.scale];
  }

  place(event) {
    const box = this.node.getBoundingClientRect();
    return [
      this.centre[0] + (event.clientX - box.left - box.width / 2) / this.scale,
      this.centre[1] - (event.clientY - box.top - box.height / 2) / this.scale,
    ];
  }

  snapped(pair) {
    const steps = STEPS[this.units];
    const step = steps.find((own) => own * this.scale >= 1.5) ?? steps.at(-1);
    return pair.map((length) => edit.tidy(Math.round(length / step) * step));
  }

  press(event) {
    if (event.button > 1) return;
    const target = event.target.closest(".part, .dimension");
    const start = this.place(event);
    if (target?.dimension && !this.tool) {
      event.preventDefault();
      return this.on.dimension(target.dimension);
    }
    const part = this.tool || event.button ? null : target?.sketchPart;
    this.gesture = {
      part,
      whole: event.target.whole,
      start,
      sketch: this.sketch,
      pixels: [event.clientX, event.clientY],
      tool: event.button ? null : this.tool,
    };
    this.node.setPointerCapture(event.pointerId);
    event.preventDefault();
    this.node.focus();
    if (part) this.on.select(part);
  }

  drag(event) {
    const gesture = this.gesture;
    if (!gesture) return;
    gesture.moved ||= Math.hypot(event.clientX - gesture.pixels[0], event.clientY - gesture.pixels[1]) > LEAST_DRAG;
    if (!gesture.moved) return;
    this.holdStill();
    const now = this.place(event);
    const shift = now.map((length, axis) => length - gesture.start[axis]);
    if (gesture.part) {
      if (event.shiftKey) shift[Math.abs(shift[0]) < Math.abs(shift[1]) ? 0 : 1] = 0;
      this.on.change(edit.moved(gesture.sketch, gesture.part, this.snapped(shift)), gesture.part, false);
    } else if (gesture.tool === "opening") {
      const [left, bottom, right, top] = edit.boundsOf([this.snapped(gesture.start), this.snapped(now)]);
      if (left < right && bottom < top)
        this.on.change(...edit.withRectangle(gesture.sketch, "opening", [left, bottom, right, top]), false);
    } else if (!gesture.tool) {
      this.centre = this.centre.map((length, axis) => length - shift[axis]);
      this.fitted = null;
      this.draw();
    }
  }

  release(event) {
    const gesture = this.gesture;
    this.gesture = null;
    if (!gesture) return;
    if (gesture.moved && (gesture.part || gesture.tool === "opening")) this.on.change(this.sketch, this.selected, true);
    else if (gesture.tool) this.use(gesture.tool, this.snapped(this.place(event)));
    else if (!gesture.part && !gesture.moved) this.on.select(gesture.whole ?? null);
    if (gesture.tool) this.on.tool(null);
  }

  abandon() {
    if (this.gesture?.moved) this.on.change(this.gesture.sketch, this.gesture.part, true);
    this.gesture = null;
  }

  // Add an anchor, a corner or an opening at a place.
  use(tool, [x, y]) {
    const half = STEPS[this.units][1] * 16;
    const side = edit.sideAt(this.sketch, [x, y]);
    if (tool === "anchor") this.on.change(...edit.withAnchor(this.sketch, [x, y]), true);
    if (tool === "opening")
      this.on.change(...edit.withRectangle(this.sketch, "opening", [x - half, y - half, x + half, y + half]), true);
    if (tool === "corner" && side) this.on.change(...edit.withCorner(this.sketch, side, [x, y]), true);
  }

  key(event) {
    const part = this.selected;
    const parts = partsOf(this.sketch);
    const steps = STEPS[this.units];
    if (event.ctrlKey || event.metaKey) return;
    if (event.key in ARROWS && part) {
      const step = event.shiftKey ? steps[0] : steps[1];
      this.on.change(
        edit.moved(
          this.sketch,
          part,
          ARROWS[event.key].map((way) => way * step),
        ),
        part,
        true,
      );
    } else if (event.key === "PageDown" || event.key === "PageUp") {
      const at = parts.findIndex((own) => edit.idOf(own) === edit.idOf(part));
      const next = parts.at(event.key === "PageUp" ? Math.max(at, 0) - 1 : (at + 1) % parts.length);
      this.on.select(next);
      this.reveal(next);
    } else if (event.key === "Delete" || event.key === "Backspace") {
      if (part && edit.canRemove(this.sketch, part)) this.on.change(...edit.without(this.sketch, part), true);
    } else if (event.key === "Enter" && this.tool) {
      if (this.tool === "corner" && part?.kind === "side") this.on.change(...edit.withCorner(this.sketch, part), true);
      else this.use(this.tool, this.snapped(this.centre));
      this.on.tool(null);
    } else if (event.key === "Escape") {
      if (this.gesture) this.abandon();
      else if (this.tool) this.on.tool(null);
      else this.on.select(null);
    } else if ("+=-".includes(event.key)) this.zoom(event.key === "-" ? 0.8 : 1.25);
    else return;
    event.preventDefault();
  }

  path(rings, style) {
    const d = rings
      .filter((ring) => ring.length)
      .map((ring) => `M${ring.map((point) => this.pixel(point).map((n) => n.toFixed(1)))}Z`)
      .join("");
    return svg("path", { d, class: style });
  }

  line(a, b, style) {
    return svg("line", { x1: a[0], y1: a[1], x2: b[0], y2: b[1], class: style });
  }

  draw() {
    const { width, height } = this.node.getBoundingClientRect();
    const { sketch, view, mode, drawn } = this;
    if (!sketch || !width) return;
    this.size = [width, height];
    const rings = ["outline", ...sketch[OPENINGS].keys(), "plate"];
    const each = (kind, ring) => edit.pointsOf(sketch, ring).map((_, index) => ({ kind, ring, index }));
    this.node.dataset.tool = this.tool ?? "";
    this.node.replaceChildren(
      ...[
        this.whole("outline", "concrete"),
        sketch[OPENINGS].map((opening, ring) => this.part({ kind: "ring", ring }, this.path([opening], "opening"))),
        mode && this.path(mode.region, "area"),
        mode && this.path(mode.rectangle, "rectangle"),
        this.whole("plate", "plate"),
        (view?.steel ?? this.steel ?? []).map((rings) => this.path(rings, "member")),
        drawn && this.ghost(drawn),
        this.axes(),
        mode?.shear && this.shear(mode.shear),
        view?.neighbours.map((point) => this.dot(point, "neighbour")),
        rings.flatMap((ring) => each("side", ring)).map((part) => this.side(part)),
        view?.dimensions.map((dimension) => this.dimension(dimension)),
        rings.flatMap((ring) => each("point", ring)).map((part) => this.corner(part)),
        each("point", "anchors").map((part) => this.anchor(part)),
      ]
        .flat(Infinity)
        .filter(Boolean),
    );
  }

  // A click selects it, and a drag moves the view.
  whole(ring, style) {
    return Object.assign(this.path([edit.pointsOf(this.sketch, ring)], `${style} whole`), {
      whole: { kind: "ring", ring },
    });
  }

  part(part, ...children) {
    const own = this.selected;
    const chosen = own && (edit.idOf(own) === edit.idOf(part) || (own.kind === "ring" && own.ring === part.ring));
    const node = svg(
      "g",
      {
        class: `part${chosen ? " chosen" : ""}${chosen && own.kind === "point" ? " alone" : ""}`,
        "data-part": edit.idOf(part),
      },
      svg("title", {}, edit.nameOf(part)),
      children,
    );
    return Object.assign(node, { sketchPart: part });
  }

  dot(point, style, radius = this.radius) {
    const [cx, cy] = this.pixel(point);
    return svg("circle", { cx, cy, r: radius, class: style });
  }

  get radius() {
    this.diameter = this.view?.diameter ?? this.diameter ?? 0;
    return Math.max(4.5, (this.diameter / 2) * this.scale);
  }

  // Where the parts that were changed stand in the model.
  ghost(drawn) {
    const gone = (key) => drawn[key].filter((own) => !this.sketch[key].some((other) => `${other}` === `${own}`));
    const outlines = [OUTLINE, PLATE]
      .filter((key) => `${drawn[key]}` !== `${this.sketch[key]}`)
      .map((key) => drawn[key]);
    return [
      this.path([...outlines, ...gone(OPENINGS)], "ghost"),
      gone(POSITIONS).map((point) => this.dot(point, "ghost")),
    ];
  }

  axes() {
    const [x, y] = this.pixel([0, 0]);
    const [left, bottom] = [16, this.size[1] - 16];
    return svg(
      "g",
      { class: "axes" },
      svg("path", {
        d: `M${x - 7},${y}h14M${x},${y - 7}v14M${left},${bottom}h26l-5,-3m5,3l-5,3M${left},${bottom}v-26l-3,5m3,-5l3,5`,
      }),
      svg("text", { x: left + 34, y: bottom }, "x"),
      svg("text", { x: left, y: bottom - 35 }, "y"),
    );
  }

  shear([east, north]) {
    const [x, y] = this.pixel([0, 0]);
    const turn = (-Math.atan2(north, east) * 180) / Math.PI;
    return svg(
      "g",
      { class: "shear" },
      svg("path", { d: "M0,0h30m0,0l-7,-4v8z", transform: `translate(${x} ${y}) rotate(${turn})` }),
      svg("text", { x: x + 22 * east - 11 * north, y: y - 22 * north - 11 * east }, "V"),
    );
  }

  side(part) {
    const [start, end] = edit.membersOf(this.sketch, part).map((point) => this.pixel(point));
    const node = this.part(
      part,
      this.line(start, end, "reach"),
      this.line(start, end, part.ring === "plate" ? "rim" : "edge"),
    );
    node.dataset.along = String(edit.axisOf(this.sketch, part));
    return node;
  }

  // The corners of a curve would crowd, and get their grips when the view comes nearer.
  corner(part) {
    const points = edit.pointsOf(this.sketch, part.ring);
    const point = points[part.index];
    const apart = (other) => Math.hypot(other[0] - point[0], other[1] - point[1]) * this.scale > CROWDED;
    if (
      !apart(points.at(part.index - 1)) &&
      !apart(points[(part.index + 1) % points.length]) &&
      edit.idOf(part) !== edit.idOf(this.selected)
    )
      return null;
    const [x, y] = this.pixel(point);
    const half = part.ring === "plate" ? 3 : 4;
    return this.part(
      part,
      this.dot(point, "reach", 8),
      svg("rect", { x: x - half, y: y - half, width: 2 * half, height: 2 * half, class: "grip" }),
    );
  }

  anchor(part) {
    const [point] = edit.membersOf(this.sketch, part);
    const [x, y] = this.pixel(point);
    const away = this.radius + 7;
    const crowded = this.sketch[POSITIONS].some(
      (other) => other !== point && Math.hypot(other[0] - point[0], other[1] - point[1]) * this.scale < CROWDED,
    );
    const idle = this.mode && !this.mode.anchors.includes(part.index) && this.mode.region.length;
    return this.part(
      part,
      this.dot(point, "reach", this.radius + 5),
      this.dot(point, idle ? "anchor idle" : "anchor"),
      !crowded && svg("text", { x: x - away * 0.8, y: y + away, class: "number" }, `${part.index + 1}`),
    );
  }

  // A spacing stands clear of the plate. An edge distance that leaves the view is written where it leaves.
  dimension(dimension) {
    const feet = dimension.ends.map((point) => this.pixel(point));
    const [width, height] = this.size;
    const upright = Math.abs(feet[0][0] - feet[1][0]) < Math.abs(feet[0][1] - feet[1][1]);
    const [, , right, top] = edit.boundsOf([...this.sketch[PLATE], ...this.sketch[POSITIONS]]);
    const corner = this.pixel([right, top]);
    const spacing = dimension.kind === "spacing";
    const [a, b] = spacing ? feet.map(([x, y]) => (upright ? [corner[0] + 28, y] : [x, corner[1] - 18])) : feet;
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const seen = b[0] > 0 && b[0] < width && b[1] > 0 && b[1] < height;
    const within = ([x, y]) => [
      Math.min(Math.max(x, 34), width - 34),
      Math.min(Math.max(y, 36), height - (seen ? 14 : 68)),
    ];
    if ((spacing && length < (upright ? 18 : 30)) || `${within(a)}` !== `${a}`) return null;
    const room = upright ? 15 : 8 + 4 * dimension.text.length;
    const short = length < 2 * room + 60;
    const share = spacing ? 0.5 : 1 + ((short ? 1 : -1) * (room + 3)) / length;
    const [x, y] = within(a.map((own, axis) => own + share * (b[axis] - own)));
    const text =
      seen || spacing
        ? dimension.text
        : `${dimension.text} ${upright ? (b[1] < a[1] ? "↑" : "↓") : b[0] < a[0] ? "←" : "→"}`;
    const half = 5 + 3.6 * text.length;
    const label = svg(
      "g",
      dimension.kind === "least" ? { class: "figure" } : { class: "figure dimension" },
      svg("title", {}, dimension.kind === "least" ? "Least edge distance" : "Click to type this distance"),
      svg("rect", { x: x - half, y: y - 9, width: 2 * half, height: 18, rx: 3 }),
      svg("text", { x, y }, text),
    );
    Object.assign(label, { dimension: { ...dimension, pixel: [x, y] } });
    const ticks = [a, b].map(([u, v]) => `M${u - 3},${v + 3}l6,-6`).join("");
    return [
      spacing && feet.map((foot, end) => this.line(foot, [a, b][end], "witness")),
      this.line(a, b, "measure"),
      svg("path", { d: ticks, class: "measure" }),
      label,
    ];
  }
}

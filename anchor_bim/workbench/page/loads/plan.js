// The supports of a table over the connections, in plan. A canvas, since thousands of marks have to follow a drag.

import { element } from "../../../outputs/html/elements.js";
import { button, REPEATS } from "../parts.js";

const INK = "#1c2530";
const GREY = "#7b8794";
const BLUE = "#0b5cad";
const RED = "#b3261e";
const AMBER = "#9a5b00";
const MARGIN = 70;
const REACH = 14;
const MOST_LABELS = 150;
const CELL = 8;
/** @type {Record<string, [number, number]>} */
const MOVES = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

// `clicked` gets the numbers of the supports and of the connections under the pointer, and which kind is nearer.
export function plan(clicked) {
  const canvas = element("canvas", {
    id: "load-plan",
    tabindex: "0",
    role: "img",
    "aria-label":
      "Plan of the supports and the connections. Arrow keys move it; plus and minus zoom. Pair in the list of supports.",
  });
  const pen = canvas.getContext("2d");
  /** @type {{supports: any[], connections: any[], axes: any[], source?: string, preview?: any, chosen?: number}} */
  let scene = { supports: [], connections: [], axes: [] };
  let [width, height, scale, centre] = [0, 0, 1, [0, 0]];
  let [fitted, _frame, drag, hover] = ["all", 0, null, -1];

  const placeOf = (index) => (scene.preview ? scene.preview.at[index] : scene.supports[index].at);
  /** @type {(point: number[]) => [number, number]} */
  const onScreen = ([x, y]) => [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale];
  const visible = ([x, y]) => x > -20 && y > -20 && x < width + 20 && y < height + 20;
  const redraw = () => {
    _frame ||= requestAnimationFrame(draw);
  };

  function fit(what) {
    const points = [
      what !== "supports" ? scene.connections.map((each) => each.at) : [],
      what !== "connections" ? scene.supports.map((_, index) => placeOf(index)) : [],
    ]
      .flat()
      .filter(Boolean);
    fitted = what;
    if (points.length === 0) return;
    const [low, high] = [Math.min, Math.max].map((pick) =>
      [0, 1].map((axis) => points.reduce((end, point) => pick(end, point[axis]), points[0][axis])),
    );
    centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
    scale = Math.min(
      ...[width, height].map((size, axis) => Math.max(size - 2 * MARGIN, 50) / Math.max(high[axis] - low[axis], 2000)),
    );
    redraw();
  }

  function move(dx, dy) {
    [centre, fitted] = [[centre[0] - dx / scale, centre[1] + dy / scale], ""];
    redraw();
  }

  function zoom(factor, [x, y] = [width / 2, height / 2]) {
    move(width / 2 - x, height / 2 - y);
    scale = Math.min(2, Math.max(1e-9, scale * factor));
    move(x - width / 2, y - height / 2);
  }

  function stroke(colour, thickness, points, trace, filling) {
    pen.beginPath();
    for (const point of points) trace(...point);
    Object.assign(pen, { strokeStyle: colour, lineWidth: thickness, fillStyle: filling ?? "#fff" });
    if (filling) pen.fill();
    pen.stroke();
  }
  const line = (x, y, u, v) => {
    pen.moveTo(x, y);
    pen.lineTo(u, v);
  };
  const square = (size) => (x, y) => pen.rect(x - size, y - size, 2 * size, 2 * size);
  const circle = (size) => (x, y) => {
    pen.moveTo(x + size, y);
    pen.arc(x, y, size, 0, 2 * Math.PI);
  };
  const cross = (size) => (x, y) => {
    line(x - size, y - size, x + size, y + size);
    line(x - size, y + size, x + size, y - size);
  };
  const dash = (size) => (x, y) => line(x - size, y, x + size, y);

  // A label that would cover another is left out; the first ones come first.
  function label(labels) {
    const taken = new Set();
    for (const [text, [x, y], colour, below] of labels) {
      const [length, top] = [pen.measureText(text).width, below ? y + 13 : y - 26];
      const left = Math.max(2, Math.min(x - length / 2, width - length - 2));
      const cells = [];
      for (let u = Math.floor(left / CELL); u * CELL < left + length; u++)
        for (let v = Math.floor(top / CELL); v * CELL < top + 12; v++) cells.push(u * 1000 + v);
      if (cells.some((cell) => taken.has(cell))) continue;
      for (const cell of cells) taken.add(cell);
      Object.assign(pen, { fillStyle: colour, strokeStyle: "#fff", lineWidth: 3 });
      pen.strokeText(text, left, top + 11);
      pen.fillText(text, left, top + 11);
    }
  }

  function drawAxes(title, axes, x, colour) {
    const y = height - 52;
    stroke(
      colour,
      1.5,
      axes.map(([, [u, v]]) => [x, y, x + 22 * u, y - 22 * v]),
      line,
    );
    Object.assign(pen, { fillStyle: colour, textAlign: "center" });
    for (const [name, [u, v]] of axes) pen.fillText(name, x + 30 * u, y - 30 * v + 4);
    if (axes.length > 0) pen.fillText(title, x, height - 4);
    pen.textAlign = "left";
  }

  function draw() {
    _frame = 0;
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, width, height);
    Object.assign(pen, { font: "12px system-ui, sans-serif", lineJoin: "round" });
    const { supports, connections, preview, chosen } = scene;
    const bases = connections.map((each) => onScreen(each.at));
    const nodes = supports.map((_, index) => placeOf(index) && onScreen(placeOf(index)));
    const some = (points, test) => points.filter((point, index) => point && visible(point) && test(index));
    const crowd = Math.max(some(bases, () => true).length, some(nodes, () => true).length);
    const size = crowd > 400 ? 4 : crowd > MOST_LABELS ? 6 : 9;
    const kindOf = (index) =>
      preview ? "preview" : supports[index].open ? "open" : supports[index].to.length > 0 ? "matched" : "skipped";
    const marks = {
      matched: [BLUE, circle(size / 2), BLUE],
      open: [RED, cross(5)],
      skipped: [GREY, dash(size * 0.6)],
      preview: [AMBER, circle(size / 2), "#fff"],
    };

    if (!preview)
      stroke(
        BLUE,
        1,
        supports.flatMap((each, index) =>
          nodes[index] && each.to.length < 5 ? each.to.map((to) => [...nodes[index], ...bases[to]]) : [],
        ),
        line,
      );
    stroke(
      INK,
      1.2,
      some(bases, (index) => connections[index].loaded),
      square(size),
      "#c9d6e4",
    );
    stroke(
      INK,
      1.2,
      some(bases, (index) => !connections[index].loaded),
      square(size),
      "#fff",
    );
    for (const [kind, [colour, trace, filling]] of Object.entries(marks))
      stroke(
        colour,
        size > 4 || kind === "open" ? 2 : 1.3,
        some(nodes, (index) => kindOf(index) === kind),
        trace,
        filling,
      );
    const ringed = supports[chosen] ? [nodes[chosen], ...supports[chosen].to.map((to) => bases[to])] : [];
    stroke(AMBER, 2.5, [...ringed, bases[hover]].filter(Boolean), circle(size + 7));

    const nodeLabel = (index) => nodes[index] && [supports[index].name, nodes[index], marks[kindOf(index)][0], false];
    const baseLabels = (index) => {
      const own = connections[index].supports
        .filter((each) => !nodes[each])
        .map((each) => supports[each].name)
        .slice(0, 3)
        .join(", ");
      return [
        [connections[index].name, bases[index], INK, true],
        own && own !== connections[index].name && [own, bases[index], BLUE, false],
      ];
    };
    const all =
      crowd > MOST_LABELS
        ? []
        : [...supports.map((_, index) => nodeLabel(index)), ...connections.flatMap((_, index) => baseLabels(index))];
    label(
      [...(connections[hover] ? baseLabels(hover) : []), nodeLabel(chosen), ...all].filter(
        (each) => each && visible(each[1]),
      ),
    );
    drawAxes(
      "model",
      [
        ["x", [1, 0]],
        ["y", [0, 1]],
      ],
      26,
      GREY,
    );
    drawAxes("table", (preview ?? scene).axes, width - 42, preview ? AMBER : BLUE);
  }

  // Those within reach that are as near as the nearest: connections above each other look like one.
  function under(event, points) {
    const gaps = points.map((point) =>
      point ? Math.hypot(onScreen(point)[0] - event.offsetX, onScreen(point)[1] - event.offsetY) : Infinity,
    );
    const gap = gaps.reduce((least, each) => Math.min(least, each), Infinity);
    return {
      gap,
      numbers:
        gap > REACH ? [] : [...gaps.keys()].filter((index) => gaps[index] <= gap + 1).sort((a, b) => gaps[a] - gaps[b]),
    };
  }
  const basesUnder = (event) =>
    under(
      event,
      scene.connections.map((each) => each.at),
    );

  function hoverOver(connection) {
    if (connection === hover) return;
    hover = connection;
    canvas.style.cursor = hover < 0 ? "" : "pointer";
    redraw();
  }

  canvas.addEventListener("pointerdown", (event) => {
    drag = { x: event.clientX, y: event.clientY, moved: false };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (drag && (drag.moved || Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > 4)) {
      move(event.clientX - drag.x, event.clientY - drag.y);
      drag = { x: event.clientX, y: event.clientY, moved: true };
    } else hoverOver(basesUnder(event).numbers[0] ?? -1);
  });
  canvas.addEventListener("pointerup", (event) => {
    const still = drag && !drag.moved && event.button === 0;
    drag = null;
    if (!still || scene.preview) return;
    const [nodes, bases] = [
      under(
        event,
        scene.supports.map((each) => each.at),
      ),
      basesUnder(event),
    ];
    clicked({ supports: nodes.numbers, connections: bases.numbers, onSupport: nodes.gap < bases.gap - 3 });
  });
  canvas.addEventListener("pointercancel", () => {
    drag = null;
  });
  canvas.addEventListener("pointerleave", () => hoverOver(-1));
  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), [event.offsetX, event.offsetY]);
    },
    { passive: false },
  );
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (MOVES[event.key]) move(...MOVES[event.key]);
    else if ("+=-".includes(event.key)) zoom(event.key === "-" ? 1 / 1.5 : 1.5);
    else return;
    event.preventDefault();
  });
  new ResizeObserver(() => {
    if (canvas.clientWidth === 0) return;
    [width, height] = [canvas.clientWidth, canvas.clientHeight];
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    if (fitted) fit(fitted);
    draw();
  }).observe(canvas);

  const key = (sign, kind, text) =>
    element("span", {}, element("i", { class: kind, "aria-hidden": "true" }, sign), text);
  const hint = element("p", { class: "plan-hint", role: "status" });
  const node = element(
    "div",
    { class: "load-plan" },
    element(
      "div",
      { class: "plan-bar" },
      hint,
      button("+", () => zoom(1.5), { "aria-label": "Zoom in", ...REPEATS }),
      button("−", () => zoom(1 / 1.5), { "aria-label": "Zoom out", ...REPEATS }),
      button("Fit all", () => fit("all")),
      button("Fit connections", () => fit("connections")),
    ),
    element("div", { class: "plan-canvas" }, canvas),
    element(
      "div",
      { class: "plan-key" },
      key("", "base loaded", "connection with rows"),
      key("", "base", "without"),
      key("●", "matched", "support"),
      key("✕", "open", "with no connection"),
      key("–", "skipped", "skipped"),
      key("○", "preview", "proposed"),
    ),
  );

  // `next` is a view with the `chosen` support, a placement to `preview`, and a `hint`.
  function show(next) {
    const isOther = next.source !== scene.source || Boolean(next.preview) !== Boolean(scene.preview);
    const isNewChoice = next.chosen !== scene.chosen;
    scene = next;
    hint.textContent = next.hint;
    hint.classList.toggle("urgent", next.urgent);
    if (isOther || fitted) fit(isOther ? "all" : fitted);
    const support = scene.supports[scene.chosen];
    const point = support && (support.at ?? scene.connections[support.to[0]]?.at);
    if (isNewChoice && point && !fitted && !visible(onScreen(point))) centre = [...point];
    redraw();
  }
  return { node, show };
}

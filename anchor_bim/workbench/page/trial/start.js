// The first page for a connection with no model: units, method and a shape, or a file.

import { element, titled } from "../../../outputs/html/elements.js";
import { button } from "../parts.js";
import { svg } from "./plan.js";

const SEEN = 22;

function picture({ outline, openings }) {
  const path = (ring, style) => svg("path", { d: `M${ring.map(([x, y]) => `${x},${-y}`).join(" ")}Z`, class: style });
  return svg(
    "svg",
    { viewBox: `${-SEEN} ${-SEEN} ${2 * SEEN} ${2 * SEEN}`, "aria-hidden": "true" },
    path(outline, "concrete"),
    openings.map((ring) => path(ring, "opening")),
    svg("rect", { x: -6, y: -6, width: 12, height: 12, class: "plate" }),
    [-4, 4].map((cx) => [-4, 4].map((cy) => svg("circle", { cx, cy, r: 1 }))),
  );
}

export function startPage({ shapes, methods }, files, { begin, chooseFile }, back) {
  const units = element("select", {}, new Option("Metric: mm, kN, MPa", "si"), new Option("US: in, kip, psi", "us"));
  const method = element(
    "select",
    {},
    methods.map(([value, words]) => new Option(words, value)),
  );
  const chooser = element("input", {
    type: "file",
    accept: ".toml,.json",
    hidden: "",
    change: () => chooseFile([...chooser.files]),
  });
  return element(
    "div",
    { class: "page single-start" },
    element("h2", {}, "Check one connection, with no model"),
    element(
      "div",
      { class: "pickers" },
      element("label", {}, "Units", units),
      element("label", {}, "Design method", method),
    ),
    titled(
      "Start from the nearest shape",
      element("p", { class: "quiet" }, "You can then drag every corner, and add corners and openings."),
      element(
        "div",
        { class: "shapes" },
        Object.entries(shapes).map(([shape, starter]) =>
          button([picture(starter), starter.title], () =>
            begin("single/new", { shape, units: units.value, method: method.value }),
          ),
        ),
      ),
    ),
    titled(
      "Or go on with a connection file",
      element(
        "div",
        { class: "buttons" },
        back,
        files.map(({ name, path }) => button(`Open ${name}`, () => begin("single/open", { path }))),
        button("Choose a file…", () => chooser.click()),
        chooser,
      ),
    ),
  );
}

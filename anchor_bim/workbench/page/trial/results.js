// The verdict and the utilisation of each mode; for a trial on a model, beside those of the model as drawn.

import { element, find, focused, prose, quiet, verdict } from "../../../outputs/html/elements.js";
import { button, fill } from "../parts.js";

const FULL_BAR = 1.25;

function card(title, status, figure, name) {
  return element(
    "div",
    { class: `tile ${status ?? ""}`, "data-card": name },
    title && element("div", { class: "quiet" }, title),
    status ? [verdict(status), figure !== "-" && element("b", { class: "figure" }, figure)] : quiet(figure),
  );
}

function bar(mode) {
  const filled = element("i", {});
  filled.style.width = `${(100 * Math.min(mode.share, FULL_BAR)) / FULL_BAR}%`;
  return element("div", { class: "bar" }, filled);
}

function details(mode, drawn) {
  const was = (text, before) => [text, before && before !== text && quiet(` (drawn ${before})`)];
  const name = (symbol) => [symbol.split("_")[0], element("sub", {}, symbol.split("_").slice(1).join(","))];
  return element(
    "div",
    { class: "mode-details" },
    element(
      "dl",
      {},
      [
        ["Demand", was(mode.demand, drawn?.demand)],
        ["Capacity", was(mode.capacity, drawn?.capacity)],
        ...Object.entries(mode.areas).map(([symbol, text]) => [name(symbol), was(text, drawn?.areas[symbol])]),
      ].map(([term, text]) => [element("dt", {}, term), element("dd", {}, text)]),
    ),
    [mode.load, mode.where].map((line) => element("div", { class: "quiet" }, line)),
  );
}

export class Results {
  // `choose(mode)` draws the area of a mode; `seek(keys)` goes to the field for something that is missing.
  constructor(choose, seek, canSeek) {
    this.choose = choose;
    this.seek = seek;
    this.canSeek = canSeek;
    this.chosen = null;
    this.mode = null;
    this.order = [];
    this.node = element("div", {});
  }

  show(answer, drawn, isChanged) {
    /** @type {[any, any, boolean]} */
    this.last = [answer, drawn, isChanged];
    const { view, error } = answer;
    const compared = drawn && isChanged;
    const before = new Map(drawn?.modes.map((mode) => [mode.mode, mode]));
    const now = new Map(view?.modes.map((mode) => [mode.mode, mode]));
    // A row keeps its place, so that it can be watched during a drag.
    const isNew = answer.fields && [...now.keys()].some((mode) => !this.order.includes(mode));
    this.order = [...new Set([...(isNew ? [] : this.order), ...before.keys(), ...now.keys()])];
    this.mode = now.has(this.chosen) ? this.chosen : view?.drawn_mode;
    const held = this.node.contains(focused()) && focused().dataset.mode;
    const wasOpen = this.node.querySelector("details")?.open;
    const own =
      view && (compared || !drawn) ? [view.status, view.utilisation] : [null, error ? "No result" : "No change yet"];
    const rows = this.order
      .filter((mode) => now.has(mode) || before.has(mode))
      .map((mode) => this.row(mode, now.get(mode), before.get(mode), drawn, compared));
    const missing = view?.missing.map(({ text, keys }) =>
      element(
        "p",
        { class: "remark incomplete" },
        prose(text),
        " ",
        this.canSeek(keys) && button(drawn ? "Try a value" : "Enter it", () => this.seek(keys), { class: "link" }),
      ),
    );
    fill(
      this.node,
      element(
        "div",
        { class: "tiles", role: "status" },
        drawn && card("Model as drawn", drawn.status, drawn.utilisation, "drawn"),
        card(drawn && "Proposal", ...own, "tried"),
      ),
      error && element("p", { class: "error", role: "alert" }, prose(error)),
      view?.failures.map((line) => element("p", { class: "remark fail" }, prose(line))),
      view?.status !== "fail" && missing,
      rows.length > 0 &&
        element(
          "div",
          { class: "modes" },
          element(
            "div",
            { class: "mode-head quiet" },
            element("span", {}, "Utilisation"),
            drawn && [element("span", {}, "Drawn"), element("span", {}, "Proposal")],
          ),
          rows,
        ),
      view?.status === "fail" && missing,
      view?.assumptions.length > 0 &&
        element(
          "details",
          wasOpen ? { open: "" } : {},
          element("summary", {}, `Assumptions (${view.assumptions.length})`),
          element(
            "ul",
            {},
            view.assumptions.map((line) => element("li", {}, prose(line))),
          ),
        ),
    );
    if (held) find(this.node, `button[data-mode="${held}"]`)?.focus();
  }

  row(name, now, before, drawn, compared) {
    const figure = (mode) => element("span", { class: `used ${mode?.status ?? ""}` }, mode?.utilisation ?? "–");
    const pick = () => {
      this.chosen = name;
      this.show(...this.last);
      this.choose(name);
    };
    return [
      element(
        "button",
        {
          type: "button",
          class: `mode ${now?.status ?? ""}`,
          "data-mode": name,
          "aria-pressed": String(name === this.mode),
          click: pick,
        },
        element("span", {}, (now ?? before).title, now ? bar(now) : element("div", { class: "bar" })),
        drawn && figure(before),
        figure(compared || !drawn ? now : null),
      ),
      now && name === this.mode && details(now, before),
    ];
  }
}

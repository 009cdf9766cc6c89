// The fields, the plan and the results of one connection. It holds the user's changes, by dotted key, and sends them
// all for each answer; one request is under way at a time, and the newest state goes next.

import { element, focused, prose } from "../../../outputs/html/elements.js";
import { sheetView } from "../../../outputs/html/sheet.js";
import { button, choose, fill, REPEATS, tell } from "../parts.js";
import { whileWorking } from "../progress.js";
import { ask } from "../request.js";
import { Inputs } from "./inputs.js";
import { Plan } from "./plan.js";
import { Results } from "./results.js";
import { Selection } from "./selection.js";
import * as edit from "./sketch.js";

const TOOLS = {
  anchor: ["+ Anchor", "Click where the new anchor goes."],
  corner: ["+ Corner", "Click where a new corner of the concrete goes."],
  opening: ["+ Opening", "Drag a rectangle for the opening."],
};
const HINT = "Drag an anchor, a corner or a side. Click a distance or the plate to type a size.";
/** @type {WeakMap<Element, Editor>} */
const editors = new WeakMap();
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

// Ctrl+Z and Ctrl+Y belong to the editor in view, and never reach the project behind it. In a field, the browser's own
// undo would bring back an old text beside the new result, so what is being typed is put back first.
function shortcut(event) {
  const key = (event.ctrlKey || event.metaKey) && event.key?.toLowerCase();
  const screen = document.querySelector(":is(#screen-trial, #screen-single):not([hidden])");
  if (!screen || (key !== "z" && key !== "y") || event.target.matches("dialog *, .keeping input")) return;
  event.preventDefault();
  const editor = editors.get(screen.querySelector(".trial"));
  if (event.target === editor?.typing?.box) editor.dropTyping();
  else editor?.steps[Number(key === "y" || event.shiftKey)].click();
}
addEventListener("keydown", shortcut, { capture: true });

export class Editor {
  /** @type {HTMLElement | undefined} The bar above it, where its screen has one. */
  top;

  // `screen` names the requests. `options`: `open`, the tables whose fields show at first; `answered(answer)`;
  // `below`, a node under the plan; `aside`, a node under the results.
  constructor(screen, base, sent, changes, options) {
    this.screen = screen;
    this.base = base;
    this.sent = sent;
    this.changes = changes;
    this.options = options;
    this.settled = changes;
    this.done = [];
    this.undone = [];
    this.answer = null;
    this.entries = [];
    /** @type {{box: HTMLInputElement, before: string} | null} */
    this.typing = null;
    this.plan = new Plan(base.units, {
      change: (sketch, part, done) => this.resketch(sketch, part, done),
      select: (part) => this.select(part),
      dimension: (dimension) => this.selection.type(dimension, this.frame),
      tool: (tool) => this.arm(tool),
    });
    this.inputs = new Inputs(options.open, (key, text, entered) => this.enter(key, text, entered));
    this.results = new Results(
      (mode) => this.draw({ mode }),
      (keys) => this.seek(keys),
      (keys) => keys.some((key) => this.inputs.has(key) || (key === "loads" && options.below)),
    );
    this.selection = new Selection(this);
    this.node = this.layout();
    editors.set(this.node, this);
    this.watchTyping();
    this.changed(true);
  }

  layout() {
    const icon = (text, title, click) => button(text, click, { title, "aria-label": title, ...REPEATS });
    this.tools = Object.keys(TOOLS).map((tool) =>
      button(TOOLS[tool][0], () => this.arm(this.plan.tool === tool ? null : tool), {
        "data-tool": tool,
        "aria-pressed": "false",
      }),
    );
    this.steps = [
      icon("↶", "Undo a change (Ctrl+Z)", () => this.step(this.done, this.undone)),
      icon("↷", "Redo a change (Ctrl+Y)", () => this.step(this.undone, this.done)),
    ];
    this.resizer = button("Find sizes that pass", () => this.resize(), { class: "button resizer", hidden: "" });
    this.hint = element("div", { class: "tip" }, HINT);
    this.key = element("div", { class: "key" });
    this.grows = element("input", { type: "checkbox", checked: "" });
    this.sheet = element("div", { class: "trial-sheet", hidden: "" });
    this.frame = element(
      "div",
      { class: "frame" },
      this.plan.node,
      this.hint,
      this.key,
      element(
        "div",
        { class: "zoom" },
        icon("+", "Zoom in", () => this.plan.zoom(1.4)),
        icon("−", "Zoom out", () => this.plan.zoom(1 / 1.4)),
        button("Anchors", () => this.fit(), { title: "Zoom to the anchors" }),
        button("All", () => this.plan.fit(edit.boundsOf(this.points())), { title: "Zoom to all the concrete" }),
      ),
    );
    this.pages = element(
      "div",
      { class: "pages" },
      ["Plan", "Calculation"].map((title, page) =>
        button(title, () => this.turn(page), { "aria-pressed": String(page === 0) }),
      ),
    );
    return element(
      "div",
      { class: "trial" },
      this.inputs.node,
      element(
        "div",
        { class: "trial-plan" },
        element(
          "div",
          { class: "tools" },
          this.tools,
          element("label", {}, this.grows, "Plate grows with the anchors"),
          this.steps,
        ),
        this.frame,
        this.selection.node,
        this.options.below,
      ),
      element(
        "div",
        { class: "trial-results" },
        element("div", { class: "scrolled" }, this.results.node),
        this.resizer,
        this.options.aside,
      ),
      this.sheet,
    );
  }

  get sketch() {
    return Object.fromEntries(
      Object.entries(this.base.sketch).map(([key, points]) => [key, this.changes[key] ?? points]),
    );
  }

  points() {
    const sketch = this.sketch;
    return [[0, 0], ...sketch[edit.OUTLINE], ...sketch[edit.PLATE], ...sketch[edit.POSITIONS]];
  }

  fit() {
    this.plan.fit(this.answer?.view?.window ?? edit.boundsOf(this.points()));
  }

  // The same changes on another starting point, as after an edit of the project.
  rebase(base) {
    this.base = base;
    this.changed(true);
  }

  resketch(sketch, part, done) {
    const before = { ...this.base.sketch, ...this.settled };
    if (this.grows.checked && !same(sketch[edit.POSITIONS], this.sketch[edit.POSITIONS]))
      sketch = edit.withPlateAround(sketch, before);
    else if (!done && part?.ring === "anchors") sketch = { ...sketch, [edit.PLATE]: this.sketch[edit.PLATE] };
    this.plan.selected = part;
    this.set(
      Object.fromEntries(
        Object.entries(sketch).map(([key, points]) => [key, same(points, this.base.sketch[key]) ? undefined : points]),
      ),
      done,
    );
  }

  // The results are pale while a field holds a text that they are not for.
  watchTyping() {
    const isValue = (box) => box.matches(":is(.trial-inputs, .trial-loads, .selection) input");
    const note = (typing) => {
      this.typing = typing;
      this.node.classList.toggle("typing", Boolean(typing));
    };
    this.node.addEventListener("beforeinput", ({ target: box }) => {
      if (box instanceof HTMLInputElement && isValue(box) && !this.typing) note({ box, before: box.value });
    });
    for (const name of ["change", "focusout"]) this.node.addEventListener(name, () => note(null));
  }

  dropTyping() {
    this.typing.box.value = this.typing.before;
    this.typing = null;
    this.node.classList.remove("typing");
  }

  async enter(key, text, entered) {
    if (key === "method" && !(await this.mayTakeMethod(text))) return this.changed(true);
    this.entries.push({ values: { [key]: text }, ...this.inputs.keysWithValues(this.changes) });
    this.set({ [key]: text === entered ? undefined : text });
  }

  async resize() {
    const changes = this.changes;
    const { values, told } = await whileWorking(
      () => ask(`${this.screen}/resize`, { ...this.sent, changes }),
      "Sizing",
    );
    if (changes !== this.changes) return;
    tell(told, "incomplete");
    this.entries.push({ values, ...this.inputs.keysWithValues(changes) });
    this.set(values);
  }

  // Nothing converts loads, so a method that takes them at the other level needs the user's word.
  async mayTakeMethod(text) {
    const view = this.answer?.view;
    const isService = this.base.service_methods.includes(text || this.base.drawn?.method);
    if (!view?.has_unlabelled_loads || isService === this.base.service_methods.includes(view.method)) return true;
    const [now, before] = isService ? ["service", "factored"] : ["factored", "service"];
    const said = `This method takes ${now} loads. Yours were ${before} loads until now, and nothing converts them.`;
    const answer = await choose(`Are these ${now} loads?`, said, { take: `Take them as ${now} loads` });
    if (!answer) focused()?.blur();
    return Boolean(answer);
  }

  // Clear the values that belonged to what an entry replaced, within the same step to undo.
  async clearDisplaced() {
    const entry = this.entries.shift();
    const { keys, told } = await ask("trial/consequences", { ...entry, units: this.base.units });
    const stale = keys.filter((key) => this.changes[key] === entry.changes[key]);
    const cleared = Object.entries(this.changes).filter(([key]) => !stale.includes(key));
    const emptied = stale.filter((key) => this.inputs.isInFile(key)).map((key) => [key, ""]);
    if (stale.length === 0) return;
    this.changes = this.settled = Object.fromEntries([...cleared, ...emptied]);
    if (told) tell(told, "incomplete");
  }

  // A key set to `undefined` is no longer changed. Until `done`, it is all one step to undo.
  set(values, done = true) {
    this.replace(
      Object.fromEntries(Object.entries({ ...this.changes, ...values }).filter(([, value]) => value !== undefined)),
      done,
    );
  }

  replace(changes, done = true) {
    if (!done && same(changes, this.changes)) return;
    this.changes = changes;
    if (done && !same(changes, this.settled)) {
      this.done.push(this.settled);
      this.undone.length = 0;
    }
    if (done) this.settled = changes;
    this.changed(done);
  }

  step(from, to) {
    if (from.length === 0) return;
    to.push(this.changes);
    this.changes = this.settled = from.pop();
    this.changed(true);
  }

  select(part) {
    this.plan.show({ selected: part });
    this.selection.show();
  }

  arm(tool) {
    this.plan.show({ tool });
    for (const each of this.tools) each.setAttribute("aria-pressed", String(each.dataset.tool === tool));
    this.hint.textContent = tool ? `${TOOLS[tool][1]} Or press Enter; Esc cancels.` : HINT;
    if (tool) this.plan.node.focus();
  }

  seek(keys) {
    if (!keys.some((key) => this.inputs.focus(key))) this.options.below?.querySelector("[name=N]")?.focus();
  }

  changed(withFields) {
    const sketch = this.sketch;
    const selected = this.plan.selected;
    this.plan.show({
      sketch,
      selected: selected && edit.exists(sketch, selected) ? selected : null,
      drawn: this.base.drawn && this.base.sketch,
    });
    this.selection.show();
    this.steps[0].disabled = this.done.length === 0;
    this.steps[1].disabled = this.undone.length === 0;
    this.wanted = { fields: withFields || this.wanted?.fields };
    this.node.dataset.pending = "";
    this.asking ??= this.send().finally(() => {
      this.asking = null;
    });
  }

  async send() {
    while (this.wanted) {
      while (this.entries.length > 0) await this.clearDisplaced().catch(() => null); // the check says what is wrong
      const request = { ...this.sent, changes: this.changes, ...this.wanted };
      this.wanted = null;
      const first = !this.answer;
      this.answer = await ask(`${this.screen}/check`, request).catch((error) => ({
        error: error.message,
        places: error.places,
      }));
      if (this.answer.fields) this.inputs.show(this.answer.fields, this.changes);
      this.inputs.mark(this.answer);
      this.results.show(this.answer, this.base.drawn, Object.keys(request.changes).length > 0);
      this.draw();
      this.resizer.hidden = this.answer.view?.status !== "fail";
      if (first) this.fit();
      this.options.answered(this.answer);
    }
    delete this.node.dataset.pending;
    if (!this.sheet.hidden) this.turn(1);
  }

  draw({ mode = this.results.mode } = {}) {
    const view = this.answer.view;
    const shown = view?.modes.find((each) => each.mode === mode);
    this.plan.show({ view, mode: shown, steel: view?.steel ?? this.plan.steel });
    const entry = (style, text) => element("div", {}, element("i", { class: style }), text);
    fill(
      this.key,
      view?.neighbours.length > 0 && entry("", "Anchor of another connection"),
      this.base.drawn && Object.keys(this.base.sketch).some((key) => key in this.changes) && entry("ghost", "As drawn"),
      shown?.rectangle.length > 0 && entry("rectangle", "Rectangle that governs"),
      shown?.region.length > 0 && entry("area", `Area of ${shown.title.toLowerCase()}`),
    );
  }

  async turn(page) {
    for (const [own, each] of [...this.pages.children].entries())
      each.setAttribute("aria-pressed", String(own === page));
    this.sheet.hidden = page === 0;
    this.node.classList.toggle("reading", page === 1);
    if (page === 0) return;
    const changes = this.changes;
    const isProposal = this.base.drawn && Object.keys(changes).length > 0;
    const content = await ask(`${this.screen}/calculation`, { ...this.sent, changes }).then(
      ({ sheet, key }) => sheetView(sheet, key),
      (error) => element("p", { class: "error" }, prose(error.message)),
    );
    if (changes === this.changes)
      fill(
        this.sheet,
        isProposal && element("p", { class: "proposal-mark" }, "Proposal. This is not the model as drawn."),
        content,
      );
  }
}

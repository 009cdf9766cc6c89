// Typed coordinates of the selected part, and typed distances.

import { element, quiet } from "../../../outputs/html/elements.js";
import { button, fill } from "../parts.js";
import { ask } from "../request.js";
import { partsOf } from "./plan.js";
import * as edit from "./sketch.js";

// What is being typed stays, unless the value has changed some other way.
function put(box, value) {
  if (box !== document.activeElement || value !== box.shown) box.value = value;
  box.shown = value;
}

export class Selection {
  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.picker = element("select", { "aria-label": "Selected part", change: () => this.pick() });
    this.boxes = ["x", "y"].map((name, axis) =>
      element("input", { name, autocomplete: "off", change: () => this.place(axis) }),
    );
    this.sizes = ["x", "y"].map((name, axis) =>
      element("input", { "aria-label": `Size along ${name}`, autocomplete: "off", change: () => this.stretch(axis) }),
    );
    this.size = element("span", {}, "size", this.sizes[0], " ×", this.sizes[1]);
    this.split = button("Add a corner", () => editor.resketch(...edit.withCorner(editor.sketch, this.part), true));
    this.remove = button("Remove", () => editor.resketch(...edit.without(editor.sketch, this.part), true));
    this.outline = button("Add a plate", () => this.addOutline());
    this.error = element("p", { class: "error", role: "alert" });
    this.node = element(
      "div",
      { class: "selection" },
      this.picker,
      this.boxes.map((box) => element("label", {}, box.name, box)),
      this.size,
      quiet(editor.base.unit),
      this.split,
      this.remove,
      this.outline,
      this.error,
    );
  }

  get part() {
    return this.editor.plan.selected;
  }

  show() {
    const sketch = this.editor.sketch;
    const part = this.part;
    const parts = partsOf(sketch);
    const ids = parts.map(edit.idOf);
    if (`${ids}` !== this.ids)
      fill(
        this.picker,
        new Option("Select a part…", ""),
        parts.map((own, index) => new Option(edit.nameOf(own), ids[index])),
      );
    this.parts = parts;
    this.ids = `${ids}`;
    this.picker.value = edit.idOf(part);
    this.boxes.forEach((box, axis) => {
      box.disabled = !part || edit.axisOf(sketch, part) === axis;
      put(box, box.disabled ? "" : String(edit.placeOf(sketch, part)[axis]));
    });
    this.size.hidden = part?.kind !== "ring" || part.ring === "anchors";
    if (!this.size.hidden) {
      for (const [axis, box] of this.sizes.entries()) put(box, String(edit.sizeOf(sketch, part)[axis]));
    }
    this.split.hidden = part?.kind !== "side";
    this.remove.hidden = !(part && edit.canRemove(sketch, part));
    this.lacking = sketch[edit.OUTLINE].length === 0 ? "outline" : sketch[edit.PLATE].length === 0 && "plate";
    Object.assign(this.outline, {
      hidden: !this.lacking || Boolean(part),
      textContent: this.lacking === "plate" ? "Add a plate" : "Add concrete",
    });
    fill(this.error);
  }

  pick() {
    const part = this.parts.find((own) => edit.idOf(own) === this.picker.value) ?? null;
    this.editor.select(part);
    if (part) this.editor.plan.reveal(part);
  }

  addOutline() {
    const { sketch, base } = this.editor;
    const margin = (base.units === "us" ? 2 : 50) * (this.lacking === "plate" ? 1 : 6);
    const bounds = edit
      .boundsOf([...sketch[edit.POSITIONS], [0, 0]])
      .map((bound, side) => bound + (side < 2 ? -margin : margin));
    this.editor.resketch(...edit.withRectangle(sketch, this.lacking, bounds), true);
    this.editor.plan.fit(edit.boundsOf(this.editor.points()));
  }

  refuse(message) {
    fill(this.error, message);
    return null;
  }

  // The server reads a length, since it may be a fraction or carry a unit. Gives null for what it cannot read.
  length(text) {
    return ask("trial/length", { text, units: this.editor.base.units }).catch((error) => this.refuse(error.message));
  }

  // Gives null for what is no distance.
  async distance(text) {
    const length = await this.length(text);
    return length === null || length > 0 ? length : this.refuse("A distance has to be more than zero.");
  }

  async stretch(axis) {
    const part = this.part;
    const size = await this.distance(this.sizes[axis].value);
    const sketch = this.editor.sketch;
    if (size !== null && edit.exists(sketch, part) && edit.sizeOf(sketch, part)[axis] > 0)
      this.editor.resketch(edit.stretched(sketch, part, axis, size), this.part, true);
  }

  async place(axis) {
    const part = this.part;
    const length = await this.length(this.boxes[axis].value);
    const sketch = this.editor.sketch;
    if (length === null || !edit.exists(sketch, part)) return;
    const selected = this.part;
    this.editor.resketch(
      edit.moved(sketch, part, [0, 0].with(axis, length - edit.placeOf(sketch, part)[axis])),
      selected,
      true,
    );
    this.editor.plan.reveal(part);
  }

  // A box over the figure. An edge distance moves that side of the concrete; a spacing moves the anchors.
  type({ kind, ends, length: old, pixel }, frame) {
    if ("pending" in this.editor.node.dataset) return;
    const box = element("input", {
      class: "typed",
      value: String(Math.round(old * 1e3) / 1e3),
      "aria-label": kind === "edge" ? "Edge distance" : "Spacing",
    });
    let closing = false;
    const close = async (take) => {
      if (closing) return;
      closing = true;
      box.remove();
      const length = take && box.value !== box.defaultValue ? await this.distance(box.value) : null;
      const sketch = this.editor.sketch;
      if (length === null) return;
      if (kind === "spacing") return this.editor.resketch(edit.spread(sketch, ends, length - old), this.part, true);
      const target = ends[0].map((own, axis) => own + ((ends[1][axis] - own) / old) * length);
      this.editor.resketch(...edit.withEdgeAt(sketch, ends[1], target), true);
    };
    box.addEventListener("blur", () => close(true));
    box.addEventListener("keydown", ({ key }) => {
      if (key !== "Enter" && key !== "Escape") return;
      close(key === "Enter");
      this.editor.plan.node.focus();
    });
    Object.assign(box.style, { left: `${pixel[0]}px`, top: `${pixel[1]}px` });
    frame.append(box);
    box.focus();
    box.select();
  }
}

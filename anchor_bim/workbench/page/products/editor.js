// One product: its names, its tables, what looks wrong in them, and saving. The server reads every cell.

import { element, findAll, quiet } from "../../../outputs/html/elements.js";
import { button, choose, counted, fill, primary, tell } from "../parts.js";
import { whileWorking } from "../progress.js";
import { ask } from "../request.js";
import { act } from "../store.js";
import { askForRows, askToConfirm, labelled } from "./dialogs.js";
import { cellName, grid } from "./grid.js";

const TEXTS = { name: "Product", report: "Report", report_date: "Date of the report", id: "Id" };
const LISTS = {
  notes: "Conditions of use, one on each line; every result repeats them",
  model_names: "Names in a model, one on each line",
  other_variants: "Words in such a name that mean another variant",
};
const TABLES = { size: "Threaded rods", bar: "Reinforcing bars" };
const WEIGHTS = { error: "Correct", impossible: "Impossible", unusual: "Unusual" };

export class ProductEditor {
  /** `office` is the answer to products/list, and `leave` goes back to that list. */
  constructor(view, office, leave) {
    this.view = view;
    this.office = office;
    this.leave = leave;
    this.table = "size";
    this.asked = 0;
    this.isOpen = false;
    this.pasted = null;
    this.state = element("span", { class: "quiet said" });
    this.findings = element("div", { class: "product-findings", "aria-live": "polite" });
    this.place = element(
      "select",
      { "aria-label": "Where to save" },
      element("option", { value: "library", title: office.library }, "in the office library"),
      element("option", { value: "job", title: office.job }, "for this job only"),
    );
    this.node = element("div", { class: "product-editor", change: () => this.check() });
    this.node.addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "s") return;
      event.preventDefault();
      this.save();
    });
    this.draw();
  }

  get draft() {
    return this.view.draft;
  }

  draw() {
    const on = {
      paste: (part, text, cell) =>
        text ? this.paste(part, text, cell) : askForRows((rows) => this.paste(part, rows, null)),
      reshaped: () => {
        this.draw();
        return this.check();
      },
    };
    const scrolled = this.grid?.scrollTop ?? 0;
    const across = this.grid?.scrollLeft ?? 0;
    this.grid = grid(this.view, this.table, on);
    fill(this.node, this.top(), this.head(), this.grid, this.findings);
    this.grid.scrollTo(across, scrolled);
    this.mark();
  }

  top() {
    const tab = ([table, title]) =>
      button(
        title,
        () => {
          this.table = table;
          this.draw();
        },
        { "aria-pressed": String(table === this.table) },
      );
    return element(
      "div",
      { class: "buttons product-top" },
      button("All products", () => this.close()),
      this.draft.type === "adhesive" && Object.entries(TABLES).map(tab),
      this.state,
      this.place,
      button("Save", () => this.save()),
      primary("Confirm…", () => this.confirm()),
    );
  }

  head() {
    const { draft } = this;
    const box = (tag, name) => {
      const node = element(tag, { name: cellName({ table: "head", column: 0, row: name }) });
      node.value = draft.head[name] ?? "";
      node.addEventListener("input", () => Object.assign(draft.head, { [name]: node.value }));
      return node;
    };
    const tick = (words, checked, set) => {
      const node = element("input", { type: "checkbox", name: words, input: () => set(node.checked) });
      node.checked = checked;
      return element("label", { class: "product-tick" }, node, words);
    };
    const edition = (method) =>
      tick(method, draft.methods.includes(method), (checked) => {
        draft.methods = this.view.editions.filter((each) => (each === method ? checked : draft.methods.includes(each)));
      });
    const more = element(
      "details",
      { toggle: () => Object.assign(this, { isOpen: more.open }) },
      element("summary", {}, `Conditions of use, names and remarks (${draft.type}; ${draft.methods.join(", ")})`),
      element(
        "div",
        { class: "product-head" },
        Object.entries(LISTS).map(([name, label]) => labelled(label, box("textarea", name))),
      ),
      element("div", { class: "buttons" }, "The report covers:", this.view.editions.map(edition)),
      draft.type === "adhesive" &&
        tick("The values for rods hold for reinforcing bars too", draft.for_bars, (checked) =>
          Object.assign(draft, { for_bars: checked }),
        ),
      draft.head.source && element("p", { class: "quiet" }, `Numbers from: ${draft.head.source}`),
      draft.comments.map((line) => element("p", { class: "quiet" }, line)),
    );
    more.open = this.isOpen;
    const texts = Object.entries(TEXTS).map(([name, label]) => labelled(label, box("input", name)));
    return element("div", {}, element("div", { class: "product-head" }, texts), more);
  }

  box(name) {
    return findAll(this.node, "[name]").find((node) => node.name === name);
  }

  // Mark the cells that the findings point at, and list those under the table.
  mark() {
    const { findings, changed, confirmed, id } = this.view;
    for (const node of findAll(this.node, "[data-finding]")) {
      delete node.dataset.finding;
      node.title = "";
    }
    for (const finding of findings) {
      const box = this.box(cellName(finding));
      if (box) Object.assign(box, { title: finding.text }).dataset.finding = finding.weight;
    }
    for (const box of findAll(this.grid, "input[data-column^=size]"))
      box.placeholder = this.draft.common[box.name.split("/")[2]] ?? "";
    this.box("head/0/id").placeholder = id;
    this.state.textContent = changed ? "Unsaved changes" : confirmed ? `Confirmed: ${confirmed}` : "Unconfirmed";
    const left = this.pasted?.left.length ? ` ${counted(this.pasted.left.length, "row")} not taken; see below.` : "";
    const line = (finding) =>
      button([element("b", {}, `${WEIGHTS[finding.weight]}: `), finding.text], () => this.show(finding), {
        class: finding.weight === "unusual" ? "finding unusual" : "finding",
      });
    fill(
      this.findings,
      this.pasted && element("p", {}, `Pasted: ${this.pasted.taken.join("; ") || "nothing"}.${left}`),
      findings.map(line),
      this.pasted?.left.map((text) => element("p", { class: "left-out" }, `Not taken: ${text}`)),
      findings.length === 0 && quiet("No slips found. A dash under pullout means that it does not govern."),
    );
  }

  show(finding) {
    this.table = finding.table === "bar" ? "bar" : "size";
    this.isOpen ||= finding.row === "methods";
    this.draw();
    this.box(cellName(finding))?.focus();
  }

  // What is typed while the server reads is kept; only an answer to the draft as it still is tidies the cells.
  async check() {
    const number = ++this.asked;
    const sent = JSON.stringify(this.draft);
    const view = await whileWorking(() => ask("products/check", { draft: this.draft }));
    if (number !== this.asked) return;
    const hasNewRows = JSON.stringify(view.sections) !== JSON.stringify(this.view.sections);
    if (sent === JSON.stringify(this.draft)) this.tidy(view.draft);
    this.view = { ...view, draft: this.draft };
    if (hasNewRows) this.draw();
    else this.mark();
  }

  tidy(tidied) {
    for (const box of findAll(this.grid, "input")) {
      const [table, column, row] = box.name.split("/");
      const cellsOf = (draft) => (table === "common" ? draft.common : draft.tables[table][column]);
      const text = cellsOf(tidied)[row] ?? "";
      if (box.value !== text) box.value = cellsOf(this.draft)[row] = text;
    }
  }

  take(view) {
    this.asked++;
    this.view = view;
    this.pasted = view.pasted;
    this.draw();
  }

  async paste(part, text, cell) {
    const sent = { draft: this.draft, table: this.table, part, text, cell };
    this.take(await whileWorking(() => ask("products/paste", sent)));
  }

  async confirm() {
    await this.check();
    const grave = this.view.findings.find((finding) => finding.weight !== "unusual");
    if (grave) throw new Error(`Not confirmed. ${grave.text}`);
    askToConfirm(this.view, this.office.today, (record) => this.save(record));
  }

  // Gives whether it was saved.
  async save(confirm, overwrite = false) {
    try {
      const view = await act("products/save", { draft: this.draft, to: this.place.value, confirm, overwrite });
      this.take(view);
      const standing = view.confirmed ? "confirmed" : "unconfirmed";
      tell(`Saved as ${standing} in ${view.paths.join(" and ")}. Choose it as the product \`${view.id}\`.`);
      return true;
    } catch (error) {
      if (error.kind !== "ProductIsThere") throw error;
      return (
        Boolean(await choose("Replace that file?", error.message, { yes: "Replace it" })) && this.save(confirm, true)
      );
    }
  }

  async close() {
    await this.check();
    const isEmpty = !this.draft.head.name && this.draft.tables.size.every((cells) => !cells.diameter);
    if (this.view.changed && !isEmpty) {
      const answers = { discard: "Discard them", save: "Save" };
      const answer = await choose("Unsaved changes", "This product has changes that are not saved.", answers);
      if (!(answer === "discard" || (answer === "save" && (await this.save())))) return;
    }
    await ask("products/close");
    await this.leave();
  }
}

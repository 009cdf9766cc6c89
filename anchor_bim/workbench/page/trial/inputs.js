// The fields beside the plan, by table. An answer renews what they say, but never what is being typed.

import { element, findAll, focused } from "../../../outputs/html/elements.js";
import { fieldRow } from "../form.js";
import { fill } from "../parts.js";

const controlOf = (row) => row.querySelector("[data-entered]");
let count = 0;

export class Inputs {
  // `change(key, text, entered)`, where `entered` is what the file holds.
  constructor(open, change) {
    this.open = open;
    this.rows = new Map();
    this.order = "";
    this.node = element("form", {
      class: "form trial-inputs",
      "aria-label": "Inputs",
      submit: (event) => event.preventDefault(),
      change: ({ target }) => change(target.name, target.value.trim(), target.dataset.entered),
    });
  }

  show(groups, changes) {
    const fields = groups.flatMap((group) => [...group.usual, ...group.more]);
    const order = JSON.stringify(
      groups.map((group) => [group.usual, group.more].map((own) => own.map(({ key }) => key))),
    );
    for (const field of fields) this.renew(field, changes[field.key]);
    if (order === this.order) return;
    this.order = order;
    const held = this.node.contains(focused()) && focused();
    const atFirst = [
      ...this.open,
      ...groups.filter((group) => group.usual.some((field) => field.value)).map((group) => group.table),
    ];
    const open = new Set(
      this.node.childElementCount ? findAll(this.node, "details[open]").map((each) => each.dataset.table) : atFirst,
    );
    const rows = (own) => own.map((field) => this.rows.get(field.key));
    const fold = (table, title, ...content) =>
      element(
        "details",
        { "data-table": table, ...(open.has(table) && { open: "" }) },
        element("summary", {}, title),
        content,
      );
    const rank = ({ table }) => (this.open.includes(table) ? this.open.indexOf(table) : this.open.length);
    fill(
      this.node,
      groups
        .toSorted((a, b) => rank(a) - rank(b))
        .map(({ table, title, usual, more }) =>
          fold(
            table,
            title,
            rows(usual),
            usual.length > 0 && more.length > 0 ? fold(`${table}+`, `${more.length} more`, rows(more)) : rows(more),
          ),
        ),
    );
    if (held) held.focus();
  }

  renew(field, change) {
    const said = JSON.stringify(field);
    const old = this.rows.get(field.key);
    const choices = `${field.choices}`;
    if (old?.choices !== choices) {
      this.rows.set(field.key, Object.assign(fieldRow(field), { said, choices }));
      old?.replaceWith(this.rows.get(field.key));
    }
    const row = this.rows.get(field.key);
    const control = controlOf(row);
    if (row.said !== said) {
      const fresh = fieldRow(field);
      const model = controlOf(fresh);
      row.said = said;
      fill(row.querySelector(".about"), [...fresh.querySelector(".about").children]);
      control.dataset.entered = model.dataset.entered;
      if (control.options) control.options[0].text = model.options[0].text;
      else control.placeholder = model.placeholder;
    }
    if (!field.origin) row.querySelector(".origin").textContent = (change ?? field.value) ? "entered" : "not given";
    row.querySelector(".about").title = `${field.meaning.replaceAll("`", "")}\n${field.origin}`;
    const value = change ?? control.dataset.entered;
    if (control !== document.activeElement || control.value.trim() === row.shown) control.value = value;
    row.shown = value;
    row.current = field.current;
    row.classList.toggle("changed", change !== undefined);
  }

  // Point at the field that an error names and at those that are missing, and offer the stock sizes.
  mark({ view, places }) {
    const missing = new Set(view?.missing.map((gap) => gap.keys[0]));
    for (const [key, row] of this.rows) {
      const control = controlOf(row);
      const sizes = view?.sizes[key];
      if (places?.includes(key)) control.setAttribute("aria-invalid", "true");
      else control.removeAttribute("aria-invalid");
      if (view) row.classList.toggle("needed", missing.has(key));
      if (!sizes || `${sizes}` === row.sizes) continue;
      row.sizes = `${sizes}`;
      row.querySelector("datalist")?.remove();
      control.setAttribute("list", `sizes-${++count}`);
      row.append(
        element(
          "datalist",
          { id: `sizes-${count}` },
          sizes.map((size) => new Option(size)),
        ),
      );
    }
  }

  isInFile(key) {
    return Boolean(controlOf(this.rows.get(key))?.dataset.entered);
  }

  // The keys that the user has given a value, and those that have one from any source.
  keysWithValues(changes) {
    const keys = [...this.rows.keys()];
    const held = keys.filter((key) => changes[key] ?? this.isInFile(key));
    return { changes, held, known: keys.filter((key) => this.rows.get(key).current) };
  }

  has(key) {
    return Boolean(this.rows.get(key)?.isConnected);
  }

  focus(key) {
    if (!this.has(key)) return false;
    for (let node = this.rows.get(key); node !== this.node; node = node.parentElement)
      if (node.matches("details")) node.open = true;
    controlOf(this.rows.get(key)).focus();
    return true;
  }
}

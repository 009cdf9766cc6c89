// The table of loads of a connection with no model. A row knows its `place` in the file and the `cells` that changed.

import { element, find, findAll, quiet } from "../../../outputs/html/elements.js";
import { button, fill, REPEATS } from "../parts.js";
import { pastedCells } from "../pasting.js";

const USUAL = 7;

export class LoadTable {
  constructor(base, change) {
    this.base = base;
    this.change = change;
    this.shape = "";
    this.all = base.loads.some((load) => base.load_columns.slice(USUAL).some((column) => load[column.key]));
    this.more = element("input", {
      type: "checkbox",
      ...(this.all && { checked: "" }),
      change: () => this.show(this.rows),
    });
    this.table = element("table", { paste: (event) => this.paste(event) });
    this.node = element(
      "section",
      { class: "trial-loads", "aria-label": "Loads" },
      element(
        "div",
        { class: "tools" },
        element("b", {}, "Loads"),
        quiet("act at the cross; N is positive in tension"),
        element("label", {}, this.more, "More columns"),
        button("+ Load", () => this.add(), REPEATS),
      ),
      element("div", { class: "scrolled" }, this.table),
    );
  }

  add() {
    this.update([...this.rows, { place: null, cells: {} }]);
    find(this.table, "tbody tr:last-child input").focus();
  }

  paste(event) {
    const start = event.target.closest("td");
    const rows = [...this.rows];
    const lines = pastedCells(event, USUAL - start.cellIndex);
    for (const [down, line] of lines.entries()) {
      const index = start.parentNode.sectionRowIndex + down;
      const pasted = line.map((text, across) => [this.base.load_columns[start.cellIndex + across].key, text]);
      rows[index] = { place: null, ...rows[index], cells: { ...rows[index]?.cells, ...Object.fromEntries(pasted) } };
    }
    if (lines.length === 0) return;
    event.target.value = lines[0][0];
    this.update(rows);
  }

  update(rows) {
    this.change(rows);
    this.show(rows);
  }

  textOf(row, key) {
    return row.cells[key] ?? this.base.loads[row.place]?.[key] ?? "";
  }

  cell(column, index) {
    const change = ({ target }) =>
      this.update(
        this.rows.with(index, {
          ...this.rows[index],
          cells: { ...this.rows[index].cells, [column.key]: target.value },
        }),
      );
    const attributes = { name: column.key, "aria-label": `${column.key} of load ${index + 1}`, change };
    if (column.choices.length > 0)
      return element(
        "select",
        attributes,
        new Option("", ""),
        column.choices.map(([value, words]) => new Option(words, value)),
      );
    return element("input", {
      ...attributes,
      autocomplete: "off",
      placeholder: column.key === "name" ? `LC${index + 1}` : column.current && "0",
    });
  }

  show(rows = this.base.loads.map((_, place) => ({ place, cells: {} }))) {
    this.rows = rows.length > 0 ? rows : [{ place: null, cells: {} }];
    const columns = this.base.load_columns.slice(0, this.more.checked ? undefined : USUAL);
    const shape = `${this.rows.length} ${columns.length}`;
    if (shape !== this.shape) {
      const head = (column, index) =>
        element(
          "th",
          { title: column.meaning },
          index > 0 && index < USUAL ? column.key : column.label,
          column.unit && quiet(` ${column.unit}`),
        );
      const remove = (index) =>
        button("✕", () => this.update(this.rows.toSpliced(index, 1)), {
          class: "link",
          "aria-label": `Remove load ${index + 1}`,
        });
      fill(
        this.table,
        element("thead", {}, element("tr", {}, columns.map(head), element("th", {}))),
        element(
          "tbody",
          {},
          this.rows.map((_, index) =>
            element(
              "tr",
              {},
              [...columns.map((column) => this.cell(column, index)), remove(index)].map((cell) =>
                element("td", {}, cell),
              ),
            ),
          ),
        ),
      );
      this.shape = shape;
    }
    for (const [index, line] of [...this.table.tBodies[0].rows].entries()) {
      for (const control of findAll(line, "[name]")) {
        const text = this.textOf(this.rows[index], control.name);
        if (control !== document.activeElement || text !== (control.shown ?? "")) control.value = text;
        control.shown = text;
      }
    }
  }
}

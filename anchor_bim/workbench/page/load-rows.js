// A small table in which loads are typed, or pasted from a spreadsheet.

import { drawing, element, find, findAll, quiet } from "../../outputs/html/elements.js";
import { folded } from "./all-fields.js";
import { tracked } from "./form.js";
import { button, REPEATS } from "./parts.js";
import { pastedCells } from "./pasting.js";

const USUAL = ["name", "N", "Vx", "Vy", "Mx", "My", "Mz", "type"];

// Gives the node, and `rows()`: all the rows if one was changed, else null.
export function loadRows({ columns, rows, hint, plan }) {
  const body = element("tbody", {});
  const read = () =>
    [...body.rows].map((row) =>
      Object.fromEntries(findAll(row, "[data-column]").map((input) => [input.dataset.column, input.value])),
    );
  const extra = (column) => (USUAL.includes(column.key) ? {} : { class: "extra" });
  // The form sees the whole table as this one field.
  const whole = element("input", { type: "hidden", change: () => showRows(JSON.parse(whole.value)) });
  const follow = () => {
    whole.value = JSON.stringify(read());
  };

  function cell(column, value = "") {
    const attributes = { "data-column": column.key, autocomplete: "off" };
    const input =
      column.choices.length > 0
        ? element(
            "select",
            attributes,
            new Option(column.key === "type" ? "combination" : "", ""),
            column.choices.map(([own, words]) => new Option(words, own)),
          )
        : element("input", { ...attributes, placeholder: column.unit && "0" });
    input.value =
      column.choices.find(([own]) => own.toLowerCase() === value.toLowerCase())?.[0] ??
      { yes: "true", no: "false" }[column.choices.length > 0 && value.toLowerCase()] ??
      value;
    return element("td", extra(column), input);
  }

  // The names are the places by which the server refuses a value.
  function number() {
    for (const [index, row] of [...body.rows].entries()) {
      for (const [place, input] of findAll(row, "[data-column]").entries()) {
        input.name = `load ${index + 1}: ${columns[place].key}`;
        input.ariaLabel = `${columns[place].label}, load ${index + 1}`;
      }
    }
  }

  function add(values = {}) {
    const remove = () => {
      row.remove();
      follow();
      number();
      adder.focus();
    };
    const row = element(
      "tr",
      {},
      columns.map((column) => cell(column, values[column.key])),
      element("td", {}, button("✕", remove, { "aria-label": "Remove this load", title: "Remove this load" })),
    );
    body.append(row);
    number();
    return row;
  }

  function showRows(all) {
    body.replaceChildren();
    for (const row of all) add(row);
  }

  function paste(event) {
    const start = event.target.closest("td");
    for (const [down, line] of pastedCells(event, USUAL.length - 1 - start.cellIndex).entries()) {
      const row = body.rows[start.parentNode.sectionRowIndex + down] ?? add();
      for (const [across, text] of line.entries())
        find(row.cells[start.cellIndex + across], "[data-column]").value = text;
    }
    event.target.dispatchEvent(new Event("input", { bubbles: true }));
  }

  const adder = button("Add a load", () => add().querySelector("input").focus(), REPEATS);
  showRows(rows.length > 0 ? rows : [{}]);
  follow();
  tracked(whole, "loads");
  for (const name of ["input", "change"]) body.addEventListener(name, follow);
  body.addEventListener("paste", paste);
  const more = rows.some((row) => Object.keys(row).some((key) => !USUAL.includes(key)));
  const head = (column) =>
    element(
      "th",
      { ...extra(column), title: column.meaning },
      column.unit && USUAL.includes(column.key) ? column.key : column.label,
      column.unit && quiet(` ${column.unit}`),
    );
  const node = element(
    "div",
    { class: "load-rows" },
    hint && element("p", { class: "hint" }, hint),
    element(
      "div",
      { class: "wide" },
      element("table", {}, element("thead", {}, element("tr", {}, columns.map(head), element("td", {}))), body),
    ),
    element(
      "div",
      { class: "buttons" },
      adder,
      element(
        "label",
        {},
        element("input", { type: "checkbox", class: "more", ...(more && { checked: "" }) }),
        " Earthquake, sustained and reversible loads",
      ),
    ),
    element(
      "p",
      { class: "quiet" },
      element("b", {}, "Tension is positive."),
      " Loads act on the plate, in the axes of each connection's plan: ",
      "Mx lifts the +y side and My the −x side. A combination is used as typed; loads with a type are factored and combined for you.",
    ),
    folded("The plan with its axes", drawing(plan)),
    whole,
  );
  return { node, rows: () => (whole.value === whole.dataset.entered ? null : read()) };
}

// The values of a form, less its load rows.
export const withoutLoads = (values) => Object.fromEntries(Object.entries(values).filter(([key]) => key !== "loads"));

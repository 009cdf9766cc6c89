// The columns of one type of base, or those without one: each with its verdict, and a list that moves it to another.

import { element, prose, verdict } from "../../../outputs/html/elements.js";

/**
 * @param {any[]} columns The rows that `page` in screens/design.py gives.
 * @param {{marks: string[], chosen: string, move: (id: string, mark: string) => unknown, calculation: (id: string) => unknown}} on
 */
export function columnTable(columns, { marks, chosen, move, calculation }) {
  function mover(column) {
    const select = element(
      "select",
      { "aria-label": `Type of ${column.name}` },
      !column.mark && new Option("none", ""),
      marks.map((mark) => new Option(mark, mark)),
    );
    select.value = column.mark;
    select.addEventListener("change", async () => {
      try {
        await move(column.id, select.value);
      } finally {
        select.value = column.mark;
      }
    });
    return select;
  }
  const name = (column) =>
    column.mark
      ? element(
          "button",
          { type: "button", title: "Show the calculation", click: () => calculation(column.id) },
          column.name,
        )
      : column.name;
  const row = (column) =>
    element(
      "tr",
      column.id === chosen ? { "aria-current": "true" } : {},
      element("td", {}, name(column)),
      element("td", {}, column.profile),
      element("td", {}, column.mark && [verdict(column.status), ` ${column.utilisation}`]),
      element("td", {}, prose(column.reason)),
      element("td", {}, marks.length > 0 && mover(column)),
    );
  const titles = [
    "Column",
    "Section",
    columns[0]?.mark && "Verdict",
    columns[0]?.mark ? "Governed by" : columns.some((column) => column.reason) && "Why",
    marks.length > 0 && "Type",
  ];
  return element(
    "div",
    { class: "design-columns" },
    element(
      "table",
      {},
      element(
        "tr",
        {},
        titles.map((title) => element("th", {}, title)),
      ),
      columns.map(row),
    ),
  );
}

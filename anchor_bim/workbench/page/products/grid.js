// The tables of a report: a column for each size, and a row for each value. `ProductDraft` in product_editor/draft.py.

import { element, findAll, quiet } from "../../../outputs/html/elements.js";
import { button } from "../parts.js";

const KEYS = { ArrowUp: -1, ArrowDown: 1, Enter: 1 };
const ONLY_BY_SIZE = ["diameter", "h_ef"];

/** The name of a cell's box, by which a finding points at it. */
export const cellName = ({ table, column, row }) => `${table}/${column}/${row}`;

function symbolOf(text) {
  const [base, ...below] = text.replace("for_", "for ").replace("_≥", " ≥").split("_");
  return element("span", { class: "symbol" }, base, below.length > 0 && element("sub", {}, below.join(",")));
}

// The arrows and Enter move within a column, as in a spreadsheet.
function step(event) {
  const box = event.target;
  if (!(event.key in KEYS) || !box.dataset.column) return;
  event.preventDefault();
  const column = findAll(box.closest("table"), `input[data-column="${box.dataset.column}"]`);
  const next = /** @type {HTMLInputElement} */ (column[column.indexOf(box) + KEYS[event.key]] ?? box);
  box.blur();
  next.focus();
  next.select();
}

function cell(cells, place, row, title) {
  const box = element("input", {
    name: cellName({ ...place, row: row.id }),
    "aria-label": `${row.label}, ${title}`,
    "data-column": `${place.table}${place.column}`,
    autocomplete: "off",
    input() {
      cells[row.id] = box.value;
    },
  });
  box.value = cells[row.id] ?? "";
  return box;
}

/**
 * One table of the draft.
 * @param {any} view The draft and its sections.
 * @param {string} table "size" or "bar".
 * @param {{paste: (part: string, text?: string, cell?: [string, number]) => unknown, reshaped: () => unknown}} on
 */
export function grid({ draft, sections }, table, on) {
  const columns = draft.tables[table];
  const hasCommon = table === "size";

  function sizeCell(section, row, cells, column) {
    const box = cell(cells, { table, column }, row, `size ${column + 1}`);
    if (hasCommon) box.placeholder = draft.common[row.id] ?? "";
    box.addEventListener("paste", (event) => {
      const text = event.clipboardData.getData("text/plain");
      if (text.trim().split(/\s+/).length < 3 && !/[\t\n]/.test(text.trim())) return;
      event.preventDefault();
      on.paste(section.part, text, [row.id, column]);
    });
    return element("td", {}, box);
  }

  function rowOf(section, row) {
    const shared = !ONLY_BY_SIZE.includes(row.id) && !/^(C\d|\w*cracked)\./.test(row.id);
    return element(
      "tr",
      { class: ONLY_BY_SIZE.includes(row.id) ? `heading-${row.id}` : "" },
      element(
        "th",
        { scope: "row", title: row.label },
        element("span", { class: "what" }, row.label),
        row.symbols.length > 0 && symbolOf(row.symbols[0]),
        quiet(row.unit),
      ),
      hasCommon &&
        element("td", { class: "all" }, shared && cell(draft.common, { table: "common", column: 0 }, row, "all sizes")),
      columns.map((cells, column) => sizeCell(section, row, cells, column)),
    );
  }

  function sectionOf(section) {
    const paste = button("Paste rows…", () => on.paste(section.part), {
      class: "button small",
      "aria-label": `Paste rows: ${section.title}`,
    });
    return [
      element(
        "tr",
        { class: "section" },
        element("td", { colspan: columns.length + 2 }, element("span", {}, element("b", {}, section.title), paste)),
      ),
      section.rows.map((row) => rowOf(section, row)),
    ];
  }

  const remove = (column) =>
    button(
      "×",
      () => {
        columns.splice(column, 1);
        return on.reshaped();
      },
      { class: "button small", "aria-label": `Remove size ${column + 1}` },
    );
  const add = button("Add a size", () => {
    columns.push({});
    return on.reshaped();
  });
  return element(
    "div",
    { class: "product-grid", keydown: step },
    element(
      "table",
      {},
      element(
        "tr",
        {},
        element("th", {}, add),
        hasCommon && element("td", { class: "all" }, "All sizes"),
        columns.map((_, column) => element("td", {}, `${column + 1} `, remove(column))),
      ),
      sections.map(sectionOf),
    ),
  );
}

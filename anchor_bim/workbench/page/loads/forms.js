// The parts of the screen that are forms: the settings, the load cases, the columns and the placement.

import { element, find, quiet } from "../../../outputs/html/elements.js";
import { fieldRow, form, tracked } from "../form.js";
import { button, primary } from "../parts.js";

const cell = (...children) => element("td", {}, children);
const grid = (head, rows) =>
  element(
    "table",
    { class: "table-form" },
    element(
      "thead",
      {},
      element(
        "tr",
        {},
        head.map((name) => element("th", {}, name)),
      ),
    ),
    element("tbody", {}, rows),
  );

function select(label, choices, value) {
  const node = element(
    "select",
    { "aria-label": label },
    choices.map(([each, words]) => new Option(words, each)),
  );
  node.value = value;
  return node;
}
const checkbox = (label, checked) =>
  Object.assign(element("input", { type: "checkbox", "aria-label": label }), { checked });

// A likely value is put into its field by a click, and by nothing else.
function offering(field, [value, words, basis] = []) {
  const row = fieldRow(field);
  const input = find(row, "[data-entered]");
  if (words)
    row.querySelector(".about").append(
      element(
        "div",
        { class: "likely" },
        "Likely: ",
        button(
          words,
          () => {
            input.value = value;
          },
          { "aria-label": `Use ${words}` },
        ),
        basis && quiet(` ${basis}`),
      ),
    );
  return row;
}

export function settingsForm(view, hand) {
  const rows = (fields) => fields.map((field) => offering(field, view.likely?.[field.key]));
  return form(
    "table settings",
    [
      rows(view.fields),
      element(
        "details",
        view.fields.length > 0 ? {} : { open: "" },
        element("summary", {}, "More settings"),
        rows(view.more),
      ),
    ],
    (values) => {
      if (view.question && Object.keys(values).length === 0) throw new Error("Choose a value first; none is assumed.");
      return hand.send("set", { values });
    },
  );
}

// A case that is named as an earthquake needs a yes or a no.
function seismicControl({ title, seismic, named_earthquake: isNamed }) {
  const label = `${title} is seismic`;
  if (!isNamed) return checkbox(label, Boolean(seismic));
  const choices = [...(seismic === null ? [["", "Choose…"]] : []), ["true", "yes"], ["false", "no"]];
  return select(label, choices, String(seismic ?? ""));
}

export function casesForm(view, hand) {
  const rows = view.cases.map((own) => ({
    own,
    kind: tracked(
      select(`Type of ${own.title}`, [["", own.open ? "Choose…" : "as in the table"], ...view.kinds], own.kind),
      `type of ${own.name}`,
    ),
    seismic: tracked(seismicControl(own), `seismic ${own.name}`),
  }));
  const changed = (values, part, read) =>
    Object.fromEntries(
      rows.filter((row) => row[part].name in values).map((row) => [row.own.name, read(values[row[part].name])]),
    );
  const untyped = rows.filter(({ own }) => own.open && own.name);
  const hasCombinations = view.cases.some((own) => !own.open && ["", "combination"].includes(own.kind));
  return form(
    `cases ${view.source}`,
    [
      element(
        "p",
        { class: "quiet" },
        "The vertical forces of each case, summed over all supports; weight is positive. " +
          "Compare them with your program's. Give each unfactored case its type, to have it factored and combined, or skip it.",
      ),
      grid(
        ["Case", "Downward", "Type", "Seismic"],
        rows.map(({ own, kind, seismic }) =>
          element(
            "tr",
            {},
            cell(own.title, own.remark && element("div", { class: "quiet" }, own.remark)),
            element("td", { class: "r" }, own.sum),
            cell(own.name && kind),
            cell(own.name && seismic),
          ),
        ),
      ),
    ],
    (values) =>
      hand.send("cases", { kinds: changed(values, "kind", String), seismic: changed(values, "seismic", JSON.parse) }),
    {
      buttons:
        untyped.length > 0 &&
        hasCombinations &&
        button("Set the unfactored ones to skip", () => {
          for (const { kind } of untyped) kind.value ||= "skip";
        }),
    },
  );
}

export function columnsForm(sheet, hand) {
  const rows = sheet.columns.map((own) => {
    const role = select(
      `Role of ${own.header}`,
      [["", own.role ? "as its header says" : "Choose…"], ...sheet.roles],
      own.role,
    );
    const turned = checkbox(`Turn the sign of ${own.header}`, own.turned);
    const offer = () => Object.assign(turned, { hidden: !sheet.signed.includes(role.value), disabled: own.fixed_sign });
    role.addEventListener("change", offer);
    offer();
    return { own, role: tracked(role, `role of ${own.header}`), turned: tracked(turned, `sign of ${own.header}`) };
  });
  const changed = () =>
    rows
      .filter(({ own, role, turned }) => role.value !== own.role || turned.checked !== own.turned)
      .map(({ own, role, turned }) => ({ header: own.header, role: role.value, turned: turned.checked }));
  return form(
    `columns ${sheet.source}`,
    [
      element(
        "p",
        { class: "quiet" },
        "Say what each column holds. N is positive in tension: turn the sign of a column of compression.",
      ),
      grid(
        ["Column", "Holds", "Turn sign"],
        rows.map(({ own, role, turned }) =>
          element(
            "tr",
            {},
            cell(element("b", {}, own.header), own.example && quiet(` (${own.example}, …)`)),
            cell(role),
            cell(turned),
          ),
        ),
      ),
    ],
    () => hand.send("columns", { columns: changed() }),
  );
}

// What the project says about the tables, entry by entry. Those that match nothing are in sight, the others folded.
export function entryList(entries, hand, open) {
  const line = ({ setting, name, text, idle }) =>
    element(
      "div",
      { class: idle ? "doubt incomplete" : "load-note" },
      element("span", {}, idle ? `${text}, which no longer fits the table.` : text),
      button("Remove", () => hand.send("forget", { setting, name }), { "aria-label": `Remove: ${text}` }),
    );
  const others = entries.filter((each) => !each.idle);
  return [
    entries.filter((each) => each.idle).map(line),
    others.length > 0 &&
      element(
        "details",
        open ? { open: "" } : {},
        element("summary", {}, `Your settings (${others.length})`),
        others.map(line),
      ),
  ];
}

// The first rows of the file. `other` shows another of its sheets.
export function sheetView(sheet, other) {
  const picker = sheet.sheets.length > 1 && select("Sheet to look at", sheet.sheets, sheet.source);
  if (picker) Object.assign(picker, { id: "load-sheet" }).addEventListener("change", () => other(picker.value));
  const width = Math.max(0, ...sheet.rows.map((row) => row.cells.length));
  const cells = (texts) =>
    texts.slice(1).some(Boolean)
      ? Array.from({ length: width }, (_, at) => cell(texts[at]))
      : element("td", { colspan: width }, texts[0]);
  return element(
    "div",
    { class: "load-sheet" },
    element("div", { class: "plan-bar" }, element("p", { class: "plan-hint" }, "The first rows of the table"), picker),
    element(
      "div",
      { class: "sheet-cells", tabindex: "0", role: "region", "aria-label": "The first rows of the table" },
      element(
        "table",
        {},
        element(
          "tbody",
          {},
          sheet.rows.map((row) =>
            element(
              "tr",
              row.above ? { class: "above" } : {},
              element("th", {}, String(row.line || "")),
              cells(row.cells),
            ),
          ),
        ),
      ),
    ),
  );
}

export function placementForm(view, hand) {
  const { placements } = view;
  const apply = primary("Apply this placement", () => hand.send("place", { placement: hand.previewed }));
  const option = (number, ...words) =>
    element(
      "label",
      { class: "placement" },
      element("input", {
        type: "radio",
        name: "placement",
        ...(number === hand.previewed && { checked: "" }),
        change: () => {
          apply.disabled = number < 0;
          hand.preview(number);
        },
      }),
      element("span", {}, words),
    );
  apply.disabled = hand.previewed < 0;
  const said =
    placements.length > 1
      ? `The supports are symmetric or repeat, so ${placements.length < 8 ? placements.length : "8 or more"} placements fit alike, each with other loads on each connection. ` +
        "Choose by the names of the nodes in the plan, or pair two nodes under Supports to settle it."
      : "This placement puts the supports on the connections. Look at it in the plan before you apply it.";
  const typed = [
    !view.supports.some((each) => each.at) &&
      element(
        "p",
        {},
        "The table gives no coordinates, so only the rotation counts: it turns forces along the table's axes into the model's.",
      ),
    form("placement", view.placing, (values) => hand.send("set", { values })),
  ];
  return placements.length === 0
    ? typed
    : [
        element("p", {}, said),
        element(
          "div",
          { role: "radiogroup", "aria-label": "Placements" },
          option(-1, "As it is now"),
          placements.map(({ title, fit }, number) => option(number, title, element("div", { class: "quiet" }, fit))),
        ),
        element("p", { class: "apply" }, apply),
        element("details", {}, element("summary", {}, "Enter it by hand"), typed),
      ];
}

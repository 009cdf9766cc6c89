// Design the column bases: the types in colour, their columns, and the office's stock. A design is kept in the project.

import { drawing, element, pairs, quiet, verdict } from "../../../outputs/html/elements.js";
import { columnTable } from "../design/columns.js";
import { form, settleForms } from "../form.js";
import { button, choose, counted, fill, primary } from "../parts.js";
import { whileWorking } from "../progress.js";
import { ask } from "../request.js";
import { act, go } from "../store.js";
import { modelsOf, openView } from "../view.js";

const WITHOUT = "without";
const DRAWN = "drawn";
const STOCK = "stock";
const pane = element("div", { class: "pane" });
const cards = element("div", { class: "cards design-cards" });
const weights = element("div", { class: "design-weights", role: "status" });
const count = element("input", { type: "number", min: 1, placeholder: "best", "aria-label": "Number of types" });
let view;
let design;
let revision;
let part = "";
let chosen = "";
let isEditing = false;
let turn = 0;

async function run(event) {
  event.preventDefault();
  if (!(await settleForms(true))) return;
  const replaces = "The types that you have edited, and the columns that you have moved, are designed anew.";
  if (
    design.is_edited &&
    !(await choose("Design again?", `${replaces} Undo brings them back.`, { yes: "Design again" }))
  )
    return;
  if ([STOCK, WITHOUT, DRAWN].includes(part)) part = "";
  await act("design/run", { types: count.value });
}

async function open(name, column = "") {
  if (!(await settleForms(true))) return;
  [part, chosen, isEditing] = [name, column, false];
  await whileWorking(showPart);
}

function card(name, title, text, colour, status) {
  return element(
    "button",
    { type: "button", class: "card", "aria-current": String(name === part), click: () => open(name) },
    element("b", {}, element("span", {}, colour && element("i", { style: `background:${colour}` }), title), status),
    quiet(text),
  );
}

const moving = (marks) => ({
  marks,
  chosen,
  move: (id, mark) => act("design/move", { revision, id, mark }),
  calculation: (id) => go("connections", [id]),
});

async function typePane(type, marks) {
  const { svg, facts, fields } = await ask("design/type", { mark: type.mark });
  const edit = (values) => act("design/edit", { revision, mark: type.mark, values });
  const editor = element(
    "details",
    {
      toggle() {
        isEditing = editor.open;
      },
    },
    element("summary", {}, "Edit this type"),
    form(`type ${type.mark}`, fields, edit, { label: `Apply to ${counted(type.columns.length, "column")}` }),
  );
  editor.open = isEditing;
  return [
    element("div", { class: "title" }, element("h2", {}, type.mark), verdict(type.status), quiet(type.summary)),
    columnTable(type.columns, moving(marks)),
    editor,
    element("div", { class: "design-type" }, drawing(svg), pairs(facts)),
  ];
}

function withoutPane(marks) {
  const advice = marks.length
    ? "Settle what stands beside each and design again, or try one on a type."
    : "Press Design to find their bases. A column needs loads and concrete first.";
  return [
    element("h2", {}, `${counted(design.without.length, "column")} without a base`),
    element("p", { class: "quiet" }, advice),
    columnTable(design.without, moving(marks)),
  ];
}

async function stockPane() {
  return [
    element("h2", {}, "Stock and prices"),
    element("p", { class: "quiet" }, "The next design uses only these. Grey values hold until you type your own."),
    form("stock", await ask("design/stock"), (values) => act("design/set_stock", { values })),
  ];
}

function drawnPane() {
  const handOver = (bases) => act("design/hand_over", { ids: bases.map((base) => base.id) });
  const left = design.drawn.filter((base) => !base.handed);
  const row = (base) =>
    element(
      "tr",
      {},
      element("td", {}, base.name),
      element("td", {}, verdict(base.status)),
      element(
        "td",
        {},
        base.handed
          ? "replaced by the next design"
          : button("Design anew", () => handOver([base]), { "aria-label": `Design ${base.name} anew` }),
      ),
    );
  return [
    element("h2", {}, "Bases that the model draws"),
    element("p", { class: "quiet" }, "These stay as drawn. Choose those to replace, and then press Design."),
    left.length > 1 && button("Design all of them anew", () => handOver(left)),
    element("table", {}, design.drawn.map(row)),
  ];
}

const nothing = () => [
  element("h2", {}, "Nothing to design"),
  element("p", {}, "No steel column stands on concrete in the open models."),
];

async function showPart() {
  const own = ++turn;
  const { types, without, drawn } = design;
  const marks = types.map((type) => type.mark);
  const parts = [...marks, ...(without.length > 0 ? [WITHOUT] : []), ...(drawn.length > 0 ? [DRAWN] : [])];
  if (part !== STOCK && !parts.includes(part)) part = parts[0] ?? "";
  const type = types.find((each) => each.mark === part);
  fill(
    cards,
    types.map((each) =>
      card(each.mark, `${each.mark}: ${counted(each.columns.length, "column")}`, each.summary, each.colour, [
        verdict(each.status),
      ]),
    ),
    without.length > 0 && card(WITHOUT, `Without a base: ${counted(without.length, "column")}`, "", without[0].colour),
    drawn.length > 0 &&
      card(DRAWN, `Drawn in the model: ${counted(drawn.length, "base")}`, "these can be designed anew"),
    card(STOCK, "Stock and prices", "sizes, grades and the price of a type"),
  );
  const members = type?.columns ?? (part === WITHOUT ? without : []);
  for (const item of view?.items ?? []) item.chosen = members.includes(item);
  view?.select(members.find((item) => item.id === chosen));
  /** @type {unknown} */
  let content = nothing();
  if (type) content = await typePane(type, marks);
  else if (part === STOCK) content = await stockPane();
  else if (part === DRAWN) content = drawnPane();
  else if (part === WITHOUT) content = withoutPane(marks);
  if (own !== turn) return;
  const top = pane.dataset.shown === part ? pane.scrollTop : 0;
  pane.dataset.shown = part;
  fill(pane, content);
  pane.scrollTop = top;
}

function build(host) {
  const canvas = element("div", {});
  const controls = element(
    "form",
    { class: "buttons design-run", submit: run },
    element("label", {}, "Types ", count),
    primary("Design", () => {}, { type: "submit" }),
    button("Export…", () => go("export")),
  );
  host.append(
    element("div", { class: "split" }, element("div", { class: "side" }, canvas, controls, weights, cards), pane),
  );
  view = openView(canvas, (item) => open(item.mark || WITHOUT, item.id));
}

/** @type {import("../types.js").Screen} */
export default {
  id: "design",
  title: "Design",
  offered: (state) => state.run,
  async show(host, state) {
    if (!host.firstChild) build(host);
    if (revision !== state.revision) {
      [design, revision] = [await ask("design/page"), state.revision];
      fill(
        weights,
        design.weights.map((line) => element("p", {}, line)),
      );
      const items = [...design.types.flatMap((type) => type.columns), ...design.without];
      for (const item of items) item.row = { hidden: false };
      await view?.show(items, modelsOf(state), (near) => ask("design/meshes", { ids: near.map((item) => item.id) }));
    }
    await showPart();
  },
};

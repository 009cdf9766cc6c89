// The connections in 3D and in a list; and the calculation, the values and the loads of those that are chosen.

import { element, prose, quiet, table, verdict } from "../../../outputs/html/elements.js";
import { sheetView } from "../../../outputs/html/sheet.js";
import { SIGNS } from "../../../outputs/html/viewer.js";
import { allFields } from "../all-fields.js";
import { connectionList } from "../connection-list.js";
import { form, reasonField, settleForms } from "../form.js";
import { loadRows } from "../load-rows.js";
import { button, counted, fill, primary } from "../parts.js";
import { whileWorking } from "../progress.js";
import { ask } from "../request.js";
import { act, go, store } from "../store.js";
import { modelsOf, openView } from "../view.js";

const pane = element("div", { class: "pane" });
const legend = element("p", { class: "legend" });
const list = connectionList((ids) => choose(ids, true));
const part = () => store.parts.connections ?? "Calculation";
const MOST_NAMED = 200;
let view;
let items = [];
let revision;
let turn = 0;

async function choose(ids, zoom) {
  await go("connections", ids);
  if (zoom) view?.fit(items.filter((item) => item.chosen));
}

async function calculation(chosen) {
  if (chosen.length === 1) {
    const { sheet, key } = await ask("connections/sheet", { id: chosen[0].id });
    return sheetView(sheet, key);
  }
  const rows = chosen.slice(0, MOST_NAMED).map((item) => [item.name, item.status, item.utilisation, item.mode]);
  return element(
    "div",
    {},
    table({ head: ["Connection", "Verdict", "Utilisation", "Governing mode"], align: "llrl", rows }, (row) =>
      choose([chosen[row].id], true),
    ),
    chosen.length > MOST_NAMED && element("p", { class: "quiet" }, `These are the worst ${MOST_NAMED}.`),
  );
}

const whose = (ids) => (ids.length > 1 ? `Apply to ${counted(ids.length, "connection")}` : "Apply");

async function values(_chosen, ids) {
  return form(
    `values ${ids.toSorted()}`,
    [
      element(
        "p",
        { class: "quiet" },
        "What you type here overrules the model. Grey values hold until then; empty a field to go back to them.",
      ),
      allFields(await ask("values/fields", { ids })),
    ],
    (typed) => act("values/apply", { ids, values: typed }),
    { label: whose(ids) },
  );
}

async function loads(_chosen, ids) {
  const typed = loadRows(await ask("values/loads", { ids }));
  typed.node.querySelector("details").open = true;
  return form(`loads ${ids.toSorted()}`, typed.node, () => act("values/apply", { ids, loads: typed.rows() }), {
    label: whose(ids),
  });
}

function byOthers(_chosen, ids) {
  const said =
    "Leave this out of the check, as designed by somebody else. The reports list it with your reason, and you can take it back under Unresolved.";
  return form(
    `by others ${ids.toSorted()}`,
    [element("p", {}, said), reasonField("by_others")],
    async (typed) => {
      await act("values/by_others", { ids, reason: typed.by_others });
      store.parts.connections = "Calculation";
      await go("connections", []);
    },
    {
      label: ids.length > 1 ? `Leave ${counted(ids.length, "connection")} to others` : "Leave it to others",
      decides: true,
    },
  );
}

const PARTS = { Calculation: calculation, Values: values, Loads: loads, "By others": byOthers };

function heading(chosen, ids) {
  const tab = (name) =>
    element(
      "button",
      {
        type: "button",
        id: `part-${name}`,
        "aria-pressed": String(name === part()),
        click: async () => {
          if (!(await settleForms(true))) return;
          store.parts.connections = name;
          await whileWorking(showPane);
        },
      },
      name,
    );
  const [worst] = chosen;
  return element(
    "div",
    { class: "heading" },
    element(
      "div",
      { class: "title" },
      element("h2", {}, chosen.length > 1 ? counted(chosen.length, "connection") : worst.name),
      verdict(worst.status),
      chosen.some((item) => item.differs) && element("b", { class: "differs" }, "as specified, not as drawn"),
      quiet(
        chosen.length > 1
          ? `the worst is ${worst.name}`
          : worst.utilisation !== "-" && `utilisation ${worst.utilisation}`,
      ),
    ),
    element(
      "div",
      { class: "buttons" },
      element("div", { class: "parts" }, Object.keys(PARTS).map(tab)),
      chosen.some((item) => item.lacks) && primary("Fill in what is missing", () => go("missing", ids)),
      chosen.length === 1 && button("Try a change", () => go("trial", ids)),
    ),
  );
}

function nothing() {
  const { run } = store.state;
  if (items.length > 0)
    return element("p", { class: "quiet" }, "Choose a connection, or the heading of a kind for all of that kind.");
  return [
    element("h2", {}, "No anchor was found"),
    element(
      "ul",
      {},
      run.missing.map((line) => element("li", {}, prose(line))),
    ),
    element(
      "div",
      { class: "buttons" },
      run.unresolved > 0 && primary("Look at what may be a fixing", () => go("unresolved")),
      button("Add another model", () => go("files")),
    ),
  ];
}

async function showPane() {
  const own = ++turn;
  const chosen = items.filter((item) => item.chosen);
  const ids = chosen.map((item) => item.id);
  if (part() !== "Calculation") store.chosen = ids; // an edit may make another the worst
  const content = chosen.length > 0 ? [heading(chosen, ids), await PARTS[part()](chosen, ids)] : nothing();
  if (own !== turn) return;
  const same = pane.dataset.shown === part() + ids;
  const top = same ? pane.scrollTop : 0;
  pane.dataset.shown = part() + ids;
  fill(pane, content);
  pane.scrollTop = top;
}

/** @type {import("../types.js").Screen} */
export default {
  id: "connections",
  title: "Connections",
  offered: (state) => state.run,
  async show(host, state) {
    if (!host.firstChild) {
      const canvas = element("div", {});
      host.append(
        element("div", { class: "split" }, element("div", { class: "side" }, canvas, legend, list.nodes), pane),
      );
      view = openView(canvas, (item) => choose([item.id], false));
      legend.hidden = !view;
      list.nodes[0].addEventListener("input", () => view?.fit(view.listed()));
    }
    if (revision !== state.revision) {
      const answer = await ask("connections/list");
      [revision, items] = [state.revision, answer.rows];
      list.fill(items);
      fill(
        legend,
        answer.legend.map(({ colour, words, status }) =>
          element("span", {}, element("i", { style: `background:${colour}` }, SIGNS[status]), words),
        ),
      );
      await view?.show(items, modelsOf(state), (near) =>
        ask("connections/meshes", { ids: near.map((item) => item.id) }),
      );
    }
    const known = new Set(items.map((item) => item.id));
    const ids = store.chosen.filter((id) => known.has(id));
    list.mark(ids.length > 0 ? ids : items.slice(0, 1).map((item) => item.id));
    const chosen = items.filter((item) => item.chosen);
    view?.select(chosen.length === 1 ? chosen[0] : undefined);
    await showPane();
  },
};

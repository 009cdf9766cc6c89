// The load tables: how each was read, its supports over the plan, and the forms that correct it.

import { byId, element, pairs, prose } from "../../../outputs/html/elements.js";
import { settleForms } from "../form.js";
import { casesForm, columnsForm, entryList, placementForm, settingsForm, sheetView } from "../loads/forms.js";
import { plan } from "../loads/plan.js";
import { supportsPart } from "../loads/supports.js";
import { button, choose, fill, primary } from "../parts.js";
import { whileWorking } from "../progress.js";
import { ask } from "../request.js";
import { act, go, store } from "../store.js";

const PARTS = { reading: "Reading", supports: "Supports", placement: "Placement", cases: "Cases", columns: "Columns" };
const MOST_STACKED = 8;
const drawn = plan(clicked);
const [left, right] = [element("div", { class: "side" }), element("div", { class: "load-right" })];
const frame = element(
  "div",
  {
    class: "split load-tables",
    keydown: (event) => event.key === "Escape" && !event.defaultPrevented && hand.choose(-1),
  },
  left,
  right,
);
let [view, part, table, supports, sheet, asked] = [null, "reading", 0, null, null, 0];

// What the user has in hand, and what the parts can do with it. While `armed`, a click on a connection pairs it.
const hand = {
  chosen: -1,
  armed: false,
  previewed: 0,
  filter: { text: "", open: false },
  choose(number) {
    Object.assign(hand, {
      chosen: number,
      armed: Boolean(view.supports?.[number]?.open && view.supports[number].editable),
    });
    supports?.update();
    showPlan();
  },
  arm() {
    hand.armed = true;
    showPlan();
  },
  preview(number) {
    hand.previewed = number;
    showPlan();
  },
  async send(action, sent, focus = `load-part-${part}`) {
    await act(`loads/${action}`, { table, revision: view.revision, ...sent });
    (byId(focus) ?? byId(`load-part-${part}`))?.focus();
  },
  // With `onward`, the next support without a connection is taken in hand.
  async change(sent, onward, focus = "load-supports") {
    const support = hand.chosen;
    await hand.send("support", { support, ...sent }, focus);
    const open = [...(view.supports ?? []).keys()].filter((number) => view.supports[number].open);
    hand.choose(onward ? (open.find((number) => number > support) ?? open[0] ?? support) : support);
  },
  pair: (connection, focus) => hand.change({ connection: connection.id }, view.supports[hand.chosen].open, focus),
};

async function clicked({ supports: nodes, connections, onSupport }) {
  if (document.body.hasAttribute("aria-busy") || !(await settleForms(true))) return;
  if (part === "supports" && hand.armed && connections.length > 0 && !onSupport) {
    const stacked = connections.slice(0, MOST_STACKED).map((number) => view.connections[number]);
    const answer =
      stacked.length === 1
        ? "0"
        : await choose(
            "Which connection?",
            "Several lie here in plan. For any other, zoom in or type its mark.",
            Object.fromEntries(stacked.map((each, at) => [at, `${each.name} at ${each.where}`])),
          );
    return answer && hand.pair(stacked[answer], "load-plan");
  }
  const here = nodes.length > 0 ? nodes : connections.flatMap((number) => view.connections[number].supports);
  if (here.length > 0 && part !== "supports") await showPart("supports");
  hand.choose(here[(here.indexOf(hand.chosen) + 1) % here.length] ?? -1);
}

function showPlan() {
  if (!view.supports) return;
  const preview = part === "placement" ? view.placements[hand.previewed] : null;
  const armed = part === "supports" && hand.armed;
  const hint = preview
    ? "A preview: nothing is applied yet."
    : armed
      ? `Click the connection of ${view.supports[hand.chosen].title}. Esc cancels.`
      : view.supports.some((each) => each.at)
        ? "Click a support to pair it or skip it."
        : view.supports.some((each) => each.open)
          ? "The table has no coordinates: choose a node under Supports."
          : "The connections in plan, with the names of their rows.";
  drawn.show({
    ...view,
    preview,
    hint,
    urgent: Boolean(preview || armed),
    chosen: part === "supports" ? hand.chosen : -1,
  });
}

function remark({ text, part: where }, kind) {
  const leads = where && where !== part && offered().includes(where);
  return element(
    "div",
    { class: kind },
    element("span", {}, prose(text)),
    leads && button(`Go to ${PARTS[where]}`, () => leaveFor(where)),
  );
}

const entriesHere = () =>
  view.entries.filter((each) => view.question || each.part === part || (each.idle && part === "reading"));

function content() {
  const doubts = (view.doubts ?? [])
    .filter((each) => part === "reading" || (each.part === part && each.keys.length > 0))
    .map((each) => remark(each, "doubt incomplete"));
  const question =
    view.question &&
    element(
      "div",
      { class: "doubt incomplete" },
      element("span", {}, element("b", {}, "The table cannot be read yet. "), prose(view.question)),
    );
  if (part === "supports") return [doubts.slice(0, 2), supports.node];
  if (part === "cases") return [doubts, casesForm(view, hand)];
  if (part === "placement") return [view.placements.length === 0 && doubts, placementForm(view, hand)];
  if (part === "columns") return [question, columnsForm(sheet, hand)];
  return [
    question,
    doubts,
    view.facts && [
      pairs(view.facts),
      view.notes.map((each) => remark(each, "load-note")),
      element("h3", {}, "Correct it"),
      view.tables.length > 1 && element("p", { class: "quiet" }, "These settings hold for all the tables."),
    ],
    settingsForm(view, hand),
  ];
}

const offered = () =>
  Object.keys(PARTS).filter((name) => (name === "columns" ? view.has_file : name === "reading" || !view.question));

function heading() {
  if (view.tables.length < 2) return element("h2", {}, view.tables[0] ?? "Load tables");
  const picker = element(
    "select",
    {
      id: "load-table",
      "aria-label": "Table",
      async change() {
        if (!(await settleForms(true))) {
          picker.selectedIndex = table;
          return;
        }
        [table, hand.chosen] = [picker.selectedIndex, -1];
        await whileWorking(load);
        byId("load-table")?.focus();
      },
    },
    view.tables.map((name) => new Option(name)),
  );
  picker.selectedIndex = table;
  return picker;
}

async function showSheet(source) {
  sheet = await whileWorking(() => ask("loads/cells", { source }), "Reading");
  fill(
    right,
    sheetView(sheet, (other) => showSheet(other).then(() => byId("load-sheet").focus())),
  );
}

const leaveFor = async (name) => (await settleForms(true)) && showPart(name, true);

async function showPart(name, focus = false) {
  part = offered().includes(name) ? name : "reading";
  store.parts.loads = part;
  if (view.has_file && (part === "columns" || view.question)) await showSheet(view.source);
  else if (view.question) fill(right);
  else if (!drawn.node.isConnected) fill(right, drawn.node);
  supports = part === "supports" ? supportsPart(view, hand) : null;
  const needs = (each) => view.doubts?.some((doubt) => doubt.part === each);
  fill(
    left,
    element(
      "div",
      { class: "load-head" },
      element(
        "div",
        { class: "title" },
        heading(),
        view.path &&
          button("Close", () => act("files/close", { path: view.path }), { "aria-label": "Close this table" }),
      ),
      element(
        "nav",
        { "aria-label": "Parts" },
        offered().map((each) =>
          element(
            "button",
            {
              type: "button",
              id: `load-part-${each}`,
              "aria-current": String(each === part),
              click: () => leaveFor(each),
            },
            PARTS[each],
            needs(each) && element("span", { class: "badge", title: "Something is open here" }, "?"),
          ),
        ),
      ),
    ),
    element(
      "div",
      { class: "load-body", "data-part": part },
      entryList(entriesHere(), hand, Boolean(view.question)),
      content(),
    ),
  );
  supports?.update();
  showPlan();
  if (focus) byId(`load-part-${part}`).focus();
}

async function load() {
  const turn = ++asked;
  const answer = await ask("loads/view", { table });
  if (turn !== asked) return;
  const isFirst = !view;
  const isOther = view?.question || view?.tables[table] !== answer.tables[answer.table];
  [view, table] = [answer, answer.table ?? 0];
  Object.assign(hand, {
    chosen: !isOther && view.supports?.[hand.chosen] ? hand.chosen : -1,
    armed: false,
    previewed: 0,
  });
  if (view.fields) await showPart(view.part ?? (isOther && !isFirst ? "reading" : (store.parts.loads ?? "reading")));
}

const nothing = () =>
  element(
    "div",
    { class: "page" },
    element("h2", {}, "No load table is open"),
    element(
      "p",
      {},
      "Drop the support reactions of your analysis program on this page: a file of STAAD, SAP2000, ETABS, SAFE, midas, " +
        "SPACE GASS, RFEM or Robot, a SAF workbook, or a table of your own as CSV or .xlsx. You then see here how it was read.",
    ),
    primary("Open a file", () => go("files")),
  );

/** @type {import("../types.js").Screen} */
export default {
  id: "loads",
  title: "Load tables",
  offered: ({ run }) => Boolean(run),
  badge: ({ problem }) => problem && "?",
  async show(host) {
    await whileWorking(load, "Reading");
    if (!view?.fields)
      fill(host, nothing(), element("div", { class: "page" }, entryList(view?.entries ?? [], hand, true)));
    else if (!frame.isConnected) fill(host, frame);
  },
};

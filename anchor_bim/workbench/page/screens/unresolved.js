// What may be a fixing and is in no connection: look at each, and accept or dismiss it or its kind.

import { element, prose, quiet, titled } from "../../../outputs/html/elements.js";
import { form, reasonField, settleForms } from "../form.js";
import { button, card, counted, fill, primary, REPEATS } from "../parts.js";
import { ask } from "../request.js";
import { act, go, store } from "../store.js";
import { modelsOf, openView } from "../view.js";

const side = element("div", { class: "side cards" });
const head = element("div", {});
const stepper = element("div", { class: "buttons stepper" });
const choices = element("div", { class: "choices-pane" });
const canvas = element("div", {});
let view;
let state;
let listing;
let kind = 0;
let item = 0;

function showItem(index) {
  const { items } = listing.kinds[kind];
  item = (index + items.length) % items.length;
  const { guid, where, place } = items[item];
  fill(
    stepper,
    items.length > 1 && [
      button("Previous", () => showItem(item - 1), { id: "previous-item", ...REPEATS }),
      button("Next", () => showItem(item + 1), { id: "next-item", ...REPEATS }),
      element("b", {}, `${item + 1} of ${items.length}`),
    ],
    quiet(`${place ? where : "It has no shape in the model"}; GlobalId ${guid}`),
  );
  view?.select(place ? items[item] : undefined);
  if (place) view?.fit([items[item]]);
}

function decisions({ items, needs, is_foot: isFoot }) {
  const about = items[0].guid;
  const { length: kinds } = listing.kinds;
  const scope = element(
    "select",
    { id: "scope" },
    new Option(items.length > 1 ? `all ${items.length} of this kind` : "this one", "kind"),
    items.length > 1 && new Option("only the one shown", ""),
    kinds > 1 && new Option(`all ${kinds} kinds in the list`, "all"),
  );
  const settle = (name, sent) =>
    act(`unresolved/${name}`, { revision: state.revision, kind, item: scope.value || item, ...sent });
  return [
    scope.length > 1 &&
      element("div", { class: "buttons" }, element("label", { for: "scope" }, element("b", {}, "Decide for")), scope),
    titled(
      "It needs no check here",
      form(
        `dismiss ${about}`,
        reasonField("dismiss"),
        (values) => settle("dismiss", { reason: values.dismiss ?? "" }),
        { label: "Dismiss", decides: true },
      ),
    ),
    titled(
      isFoot ? "Give it a base" : "It is a fixing to check",
      isFoot &&
        quiet(
          "The plate and the anchors are centred on each column and turn with it. Each base is checked on its own concrete and loads.",
        ),
      needs
        ? form(`accept ${about}`, needs, (values) => settle("accept", { values }), {
            label: isFoot ? "Check with this base" : "Accept",
            decides: true,
          })
        : quiet("Only a better export can make a connection of it."),
    ),
  ];
}

function decided(title, entries) {
  const takeBack = (rule) => button("Take back", () => act("project/remove_rule", { revision: state.revision, rule }));
  return (
    entries.length > 0 && [
      element("h3", {}, title),
      entries.map(({ line, rule }) => element("div", { class: "card" }, line, takeBack(rule))),
    ]
  );
}

async function showKind(index) {
  kind = Math.max(0, Math.min(index, listing.kinds.length - 1));
  store.parts.unresolved = kind;
  const shown = listing.kinds[kind];
  fill(
    side,
    listing.kinds.map((each, number) =>
      card(
        [each.title, quiet(counted(each.items.length, "item"))],
        each.reason,
        number === kind,
        async () => (await settleForms(true)) && showKind(number),
      ),
    ),
    decided("Dismissed, or left to others", listing.dismissed),
    decided("Accepted, or given a base", listing.accepted),
  );
  canvas.parentElement.parentElement.hidden = !shown;
  fill(choices, shown && decisions(shown));
  if (!shown)
    return fill(
      head,
      element("h2", {}, "Nothing is unresolved"),
      primary("See the results", () => go("connections", [])),
    );
  fill(
    head,
    element("div", { class: "title" }, element("h2", {}, shown.title), quiet(shown.ifc_class)),
    element(
      "p",
      {},
      `This ${shown.is_foot ? "" : "may be a fixing, and "}is not checked: ${shown.reason}. `,
      prose(shown.remedy),
    ),
  );
  for (const [number, each] of shown.items.entries())
    Object.assign(each, {
      number,
      kind,
      status: "incomplete",
      colour: listing.colour,
      row: {},
      asked: false,
      body: undefined,
    });
  await view?.show(
    shown.items.filter((each) => each.place),
    modelsOf(state),
    (near) =>
      Promise.all(
        near.map((each) => ask("unresolved/meshes", { revision: state.revision, kind: each.kind, item: each.number })),
      ),
  );
  showItem(0);
}

/** @type {import("../types.js").Screen} */
export default {
  id: "unresolved",
  title: "Unresolved",
  offered: ({ run }) => run && run.unresolved + run.decided > 0,
  badge: ({ run }) => run.unresolved,
  async show(host, now) {
    if (!host.firstChild) {
      host.append(
        element(
          "div",
          { class: "split narrow-side" },
          side,
          element(
            "div",
            { class: "pane" },
            head,
            element("div", { class: "inspect" }, element("div", {}, canvas, stepper), choices),
          ),
        ),
      );
      view = openView(canvas, (each) => showItem(each.number));
      if (view) view.onlySelected = true;
    }
    [state, listing] = [now, await ask("unresolved/list")];
    await showKind(store.parts.unresolved ?? 0);
  },
};

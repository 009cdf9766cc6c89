// The list of a table's supports, and the card on which one is paired, released or skipped.

import { element, quiet } from "../../../outputs/html/elements.js";
import { button, counted, fill } from "../parts.js";
import { searchList } from "../search-list.js";

const STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Home: -Infinity, End: Infinity };
const ROW = 26;
const capital = (text) => text[0].toUpperCase() + text.slice(1);

function targets(view, support) {
  return support.to.length > 3
    ? counted(support.to.length, "connection")
    : support.to.map((to) => view.connections[to].name).join(", ");
}

// `hand` has the `chosen` support and the list's `filter`, and can `choose`, `pair`, `change` and `arm`.
function card(view, hand) {
  const support = view.supports[hand.chosen];
  if (!support)
    return element(
      "p",
      { class: "quiet" },
      "Choose a support in the list or in the plan, to pair it with a connection or to skip it.",
    );
  const about = [
    counted(support.rows, "row"),
    support.where ? `at ${support.where}` : "no coordinates",
    support.distance && `${support.distance} from its connection`,
  ];
  const head = [
    element("b", {}, capital(support.title)),
    support.to.length > 0 ? ` → ${targets(view, support)}, ${support.said}` : `: ${support.said}`,
    element("div", { class: "quiet" }, about.filter(Boolean).join("; ")),
  ];
  if (!support.editable)
    return [
      head,
      support.open && element("p", {}, "These rows name no node. Correct the placement, or skip all the others."),
    ];
  const input = element("input", {
    id: "pair-with",
    "aria-label": "Pair with",
    placeholder: "Pair with: type a mark",
    autocomplete: "off",
    spellcheck: "false",
  });
  const error = element("p", { class: "error", role: "alert" });
  const choices = view.connections
    .toSorted((a, b) => a.loaded - b.loaded)
    .map((each) => [each.name, `${each.where}${each.loaded ? "; has rows" : ""}`]);
  function submit(event) {
    event.preventDefault();
    const to = view.connections.find((each) => each.name.toLowerCase() === input.value.trim().toLowerCase());
    if (to) hand.pair(to, "load-supports");
    else if (input.value.trim()) fill(error, "Choose a connection from the list.");
    else hand.arm();
  }
  input.addEventListener("change", (event) => event.isTrusted || submit(event));
  return [
    head,
    element(
      "form",
      { class: "buttons", submit },
      searchList(input, choices),
      element("button", { class: "button", title: "With no mark typed, click the connection in the plan" }, "Pair"),
      support.paired && button("Unpair", () => hand.change({})),
      support.listed
        ? button("Do not skip", () => hand.change({}))
        : button("Skip", () => hand.change({ skip: true }, support.open), { title: "This support has no anchors" }),
    ),
    error,
  ];
}

// Only the rows in sight exist.
function list(view, hand) {
  const rows = element("div", {});
  const node = element(
    "div",
    { id: "load-supports", role: "listbox", tabindex: "0", "aria-label": "Supports", scroll: draw, keydown },
    rows,
  );
  let numbers = [];

  function row(number, place) {
    const support = view.supports[number];
    const [sign, kind] = support.open ? ["✕", "open"] : support.to.length > 0 ? ["●", "matched"] : ["–", "skipped"];
    const option = element(
      "div",
      {
        id: `support-${number}`,
        role: "option",
        "aria-selected": String(number === hand.chosen),
        "aria-posinset": place + 1,
        "aria-setsize": numbers.length,
        click: () => hand.choose(number),
      },
      element("i", { class: kind, "aria-hidden": "true" }, sign),
      element("b", {}, support.name),
      element("span", {}, targets(view, support)),
      quiet(support.said),
    );
    option.style.top = `${place * ROW}px`;
    return option;
  }

  function draw() {
    const first = Math.max(0, Math.floor(node.scrollTop / ROW) - 5);
    fill(
      rows,
      numbers
        .slice(first, first + 15 + Math.ceil(innerHeight / ROW))
        .map((number, place) => row(number, first + place)),
    );
  }

  function follow() {
    const top = numbers.indexOf(hand.chosen) * ROW;
    if (top >= 0) node.scrollTop = Math.min(top, Math.max(node.scrollTop, top + ROW - node.clientHeight));
    node.setAttribute("aria-activedescendant", top >= 0 ? `support-${hand.chosen}` : "");
    draw();
  }

  function narrow() {
    const words = hand.filter.text.toLowerCase().split(/\s+/);
    const fits = (each) =>
      (each.open || !hand.filter.open) &&
      words.every((word) => `${each.name} ${targets(view, each)}`.toLowerCase().includes(word));
    numbers = [...view.supports.keys()].filter((number) => fits(view.supports[number]));
    rows.style.height = `${numbers.length * ROW}px`;
    follow();
  }

  function keydown(event) {
    if (event.key === "Enter") document.getElementById("pair-with")?.focus();
    else if (event.key in STEPS && numbers.length > 0)
      hand.choose(numbers[Math.max(0, Math.min(numbers.length - 1, numbers.indexOf(hand.chosen) + STEPS[event.key]))]);
    else return;
    event.preventDefault();
  }
  return { node, follow, narrow };
}

// `update` follows the choice, and has to be called once the node is in the page.
export function supportsPart(view, hand) {
  const [own, supports] = [element("div", { class: "support-card" }), list(view, hand)];
  const filter = (change) => {
    Object.assign(hand.filter, change);
    supports.narrow();
  };
  const open = view.supports.filter((each) => each.open).length;
  hand.filter.open &&= open > 0;
  const rest = (skip) => () => hand.send("rest", { skip }, "load-supports");
  const node = element(
    "div",
    { class: "supports-part" },
    own,
    element(
      "div",
      { class: "buttons" },
      element("input", {
        type: "search",
        "aria-label": "Find a support",
        placeholder: "Find a support",
        value: hand.filter.text,
        input: (event) => filter({ text: event.target.value }),
      }),
      open > 0 &&
        element(
          "label",
          {},
          element("input", {
            type: "checkbox",
            ...(hand.filter.open && { checked: "" }),
            change: (event) => filter({ open: event.target.checked }),
          }),
          ` only the ${open.toLocaleString("en")} without a connection`,
        ),
    ),
    supports.node,
    view.skips_the_rest
      ? element(
          "div",
          { class: "buttons" },
          button("Stop skipping the others", rest(false)),
          quiet("All without a connection are skipped."),
        )
      : view.can_skip_the_rest &&
          element(
            "div",
            { class: "buttons" },
            button("Skip all the others", rest(true)),
            quiet("if the supports marked ✕ have no anchors"),
          ),
  );
  return {
    node,
    update: () => {
      fill(own, card(view, hand));
      supports.narrow();
    },
  };
}

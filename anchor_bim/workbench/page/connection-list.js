// Connections grouped by kind, the worst kind and the worst of each kind first. It is one stop for the Tab key.

import { element, quiet, verdict } from "../../outputs/html/elements.js";
import { counted, fill } from "./parts.js";

// The browser lays out only those blocks of rows that are in sight.
const BLOCK = 40;

// Like names differ at their ends, so a long one is shortened in the middle.
function nameCell(name) {
  const parts = name.length > 16 ? [name.slice(0, -8), name.slice(-8)] : [name];
  return element(
    "span",
    { class: "name", title: name },
    parts.map((part) => element("span", {}, part)),
  );
}

// `choose(ids)` is called with the connections that the user wants.
export function connectionList(choose) {
  const box = element("input", {
    type: "search",
    placeholder: "Name, mark, storey or mode",
    "aria-label": "Filter the connections",
  });
  const status = element(
    "select",
    { "aria-label": "Verdict to list" },
    new Option("Any verdict", ""),
    ["fail", "incomplete", "pass"].map((word) => new Option(word)),
  );
  const list = element("div", {
    class: "connections",
    role: "listbox",
    "aria-multiselectable": "true",
    "aria-label": "Connections",
    tabindex: "0",
  });
  const none = element("p", { class: "quiet none", hidden: "" }, "No connection is listed.");
  const shut = new Set();
  let groups = [];
  let chosen = [];
  let cursor;

  const listed = (items) => items.filter((item) => !item.row.hidden);
  const lines = () =>
    groups
      .filter((group) => !group.node.hidden)
      .flatMap((group) => [group, ...(shut.has(group.kind) ? [] : listed(group.items))]);
  const idsOf = (line) => (line.items ? listed(line.items) : [line]).map((item) => item.id);

  function pick(line, { toggle = false, range = false }) {
    const all = lines();
    const [from, to] = [all.indexOf(cursor ?? line), all.indexOf(line)].sort((a, b) => a - b);
    const own = range
      ? all
          .slice(Math.max(from, 0), to + 1)
          .filter((each) => !each.items)
          .flatMap(idsOf)
      : idsOf(line);
    const had = new Set(chosen);
    cursor = line;
    if (toggle && own.every((id) => had.has(id))) choose(chosen.filter((id) => !own.includes(id)));
    else choose(toggle || range ? [...new Set([...chosen, ...own])] : own);
  }

  function fold(group, closed) {
    shut[closed ? "add" : "delete"](group.kind);
    group.node.classList.toggle("shut", closed);
  }

  function point(line) {
    list.querySelector(".cursor")?.classList.remove("cursor");
    line.row.classList.add("cursor");
    line.row.scrollIntoView({ block: "nearest" });
    list.setAttribute("aria-activedescendant", line.row.id);
  }

  function rowOf(line, id, ...cells) {
    const click = (event) => {
      if (event.target.matches(".twist")) fold(line, !shut.has(line.kind));
      else
        pick(line, { toggle: event.ctrlKey || event.metaKey || event.target.matches(".tick"), range: event.shiftKey });
    };
    return element(
      "div",
      { id, class: line.items ? "line kind" : "line", role: "option", click },
      element("span", { class: "tick" }),
      cells,
    );
  }

  function filter() {
    const words = box.value.toLowerCase().split(/\s+/);
    for (const group of groups) {
      for (const item of group.items)
        item.row.hidden = !(
          words.every((word) => item.text.includes(word)) && [item.status, ""].includes(status.value)
        );
      for (const block of group.blocks)
        block.style.setProperty("--rows", [...block.children].filter((row) => !row.hidden).length);
      group.node.hidden = listed(group.items).length === 0;
      group.count.textContent = counted(listed(group.items).length, "connection");
    }
    none.hidden = groups.some((group) => !group.node.hidden);
  }

  list.addEventListener("keydown", (event) => {
    const all = lines();
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: all.length, Home: -all.length }[
      event.key
    ];
    const next = step && all[Math.max(0, Math.min(all.length - 1, all.indexOf(cursor) + step))];
    if (next && (event.ctrlKey || event.metaKey)) {
      cursor = next;
      point(next);
    } else if (next) pick(next, { range: event.shiftKey });
    else if (event.key === " " && cursor) pick(cursor, { toggle: true });
    else if (["ArrowLeft", "ArrowRight"].includes(event.key) && cursor?.items) fold(cursor, event.key === "ArrowLeft");
    else return;
    event.preventDefault();
  });
  for (const control of [box, status]) control.addEventListener("input", filter);

  return {
    nodes: [element("div", { class: "filters" }, box, status), none, list],

    // Each item gets its `row`.
    fill(items) {
      const top = list.scrollTop;
      items.forEach((item, index) => {
        item.text = [item.name, item.id, item.kind, item.mode, item.terms].join(" ").toLowerCase();
        item.row = rowOf(
          item,
          `connection-${index}`,
          nameCell(item.name),
          element(
            "span",
            { class: "quiet", title: item.mode },
            item.differs &&
              element("b", { title: "The project specifies other values than the model draws" }, "≠ model "),
            item.mode,
          ),
          element("span", { class: "r" }, item.utilisation),
          verdict(item.status),
        );
      });
      groups = [...Map.groupBy(items, (item) => item.kind)].map(([kind, own], index) => {
        const group = { kind, items: own, count: quiet() };
        group.row = rowOf(
          group,
          `kind-${index}`,
          element("b", {}, kind),
          group.count,
          element("span", { class: "twist", title: "Fold or unfold" }),
        );
        group.blocks = [...Map.groupBy(own, (_, place) => Math.floor(place / BLOCK)).values()].map((some) =>
          element(
            "div",
            { class: "block", role: "none" },
            some.map((item) => item.row),
          ),
        );
        group.node = element(
          "div",
          { role: "group", "aria-label": kind, class: shut.has(kind) ? "shut" : "" },
          group.row,
          group.blocks,
        );
        return group;
      });
      cursor =
        cursor &&
        (cursor.items
          ? groups.find((group) => group.kind === cursor.kind)
          : items.find((item) => item.id === cursor.id));
      fill(
        list,
        groups.map((group) => group.node),
      );
      filter();
      list.scrollTop = top;
    },

    mark(ids) {
      chosen = ids;
      const wanted = new Set(ids);
      const set = (row, on) => {
        if (row.ariaSelected !== String(on)) row.ariaSelected = String(on);
      };
      for (const group of groups) {
        for (const item of group.items) {
          item.chosen = wanted.has(item.id);
          set(item.row, item.chosen);
        }
        set(
          group.row,
          group.items.every((item) => item.chosen),
        );
      }
      if (!cursor || (ids.length === 1 && !idsOf(cursor).includes(ids[0])))
        cursor = groups.flatMap((group) => group.items).find((item) => item.id === ids[0]);
      if (cursor) point(cursor);
    },
  };
}

// The list of connections, and what ties it to the 3D view and the calculation.

import { byId } from "./elements.js";
import { sheetView, titleView } from "./sheet.js";
import { bytesOf, newRenderer, remembered, Viewer } from "./viewer.js";

async function readData() {
  const text = byId("data").textContent;
  if (text.startsWith("{")) return JSON.parse(text);
  return new Response(new Blob([bytesOf(text)]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

// Reads an entry of the pool that pool.py wrote.
function pooled(pool) {
  const read = remembered((place) => {
    const entry = pool[place];
    if (!Array.isArray(entry)) return entry;
    if (!(entry[0] < 0)) return entry.map((item) => read(item));
    return Object.fromEntries(read(-1 - entry[0]).map((name, index) => [name, read(entry[index + 1])]));
  });
  return read;
}

function sortOnClick(items) {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const byText = (column) => (a, b) => compare(a.row.cells[column].textContent, b.row.cells[column].textContent);
  const orders = [byText(0), (a, b) => a.index - b.index, (a, b) => a.used - b.used, byText(3)];
  const heads = [...byId("list").tHead.rows[0].cells];
  for (const [column, head] of heads.entries()) {
    head.addEventListener("click", () => {
      const before = head.getAttribute("aria-sort");
      const falling = before ? before === "ascending" : column === 2;
      for (const each of heads) each.removeAttribute("aria-sort");
      head.setAttribute("aria-sort", falling ? "descending" : "ascending");
      const sorted = [...items].sort((a, b) => (falling ? -1 : 1) * orders[column](a, b));
      byId("list").tBodies[0].append(...sorted.map((item) => item.row));
    });
  }
}

function filter(items, unresolved) {
  const words = byId("filter").value.toLowerCase().split(/\s+/);
  const status = byId("status").value;
  for (const item of [...items, ...unresolved]) {
    item.row.hidden = !(words.every((word) => item.terms.includes(word)) && (!status || item.status === status));
  }
  byId("count").value = `${items.filter((item) => !item.row.hidden).length} of ${items.length}`;
}

async function start() {
  const data = await readData();
  const read = pooled(data.pool);
  const items = [...byId("list").tBodies[0].rows].map((row, index) => ({
    row,
    index,
    status: row.dataset.status,
    colour: row.dataset.colour,
    used: Number(row.dataset.used),
    terms: [...[...row.cells].map((cell) => cell.textContent), row.dataset.terms].join(" ").toLowerCase(),
    place: read(data.places[index]),
  }));
  // Unresolved items have no row in the list. Their markers are never hidden by one that passes.
  const unresolved = data.unresolved.map((terms, index) => ({
    row: {},
    status: "incomplete",
    colour: data.unresolvedColour,
    terms: read(terms),
    place: read(data.places[items.length + index]),
  }));
  const passes = (item) => item.status === "pass";
  const drawn = [...items.filter((item) => !passes(item)), ...unresolved, ...items.filter(passes)];
  const renderer = newRenderer();
  const viewer =
    renderer &&
    new Viewer(byId("view"), renderer, drawn, data.concrete, (item) => show(items.includes(item) ? item : undefined));
  let selected;

  // Without an item, the title block.
  function show(item) {
    selected?.row.removeAttribute("aria-current");
    selected = item;
    item?.row.setAttribute("aria-current", "true");
    item?.row.scrollIntoView({ block: "nearest" });
    viewer?.select(item);
    byId("sheet").replaceChildren(
      item ? sheetView(read(data.sheets[item.index]), read(data.key)) : titleView(read(data.title)),
    );
    byId("sheet").scrollTop = 0;
  }

  if (!viewer) {
    byId("view").className = "absent";
    byId("view").replaceChildren("This browser has no WebGL, so there is no 3D view.");
    byId("legend").hidden = true;
  } else {
    byId("fit-all").addEventListener("click", () => viewer.fit(viewer.listed()));
    byId("fit-selected").addEventListener("click", () => viewer.fit(selected ? [selected] : []));
  }
  for (const item of items) {
    item.row.addEventListener("click", () => {
      show(item);
      viewer?.fit([item]);
    });
  }
  for (const id of ["filter", "status"]) {
    byId(id).addEventListener("input", () => {
      filter(items, unresolved);
      viewer?.fit(viewer.listed());
    });
  }
  byId("about").addEventListener("click", () => show());
  const notes = read(data.title).messages.length;
  if (notes > 0) byId("about").textContent = `Design basis, files and ${notes} note${notes > 1 ? "s" : ""}`;
  const open = read(data.title).unresolved.length > 0;
  if (open) byId("about").textContent = "Unresolved items and design basis";
  sortOnClick(items);
  filter(items, unresolved);
  show(open && items[0]?.status !== "fail" ? undefined : items[0]);
  viewer?.fit(viewer.listed());
}

start();

// The products that the job can use: enter a new one from its report, or confirm a packaged one.

import { element, quiet } from "../../../outputs/html/elements.js";
import { button, fill, primary } from "../parts.js";
import { ProductEditor } from "../products/editor.js";
import { whileWorking } from "../progress.js";
import { ask } from "../request.js";

let editor = null;

function startPage(office, begin) {
  const select = (label, choices) =>
    element(
      "select",
      { "aria-label": label },
      choices.map(([value, words]) => element("option", { value }, words)),
    );
  const report = select("Kind of report", [
    ["esr", "an ESR, to ACI 318 (in, lb, psi)"],
    ["eta", "an ETA, to EN 1992-4 (mm, kN, MPa)"],
  ]);
  const type = select(
    "Type of anchor",
    office.types.map((name) => [name, name]),
  );
  type.value = "expansion";
  const row = ({ id, name, report, confirmed, place, used }) =>
    element(
      "tr",
      {},
      element(
        "td",
        {},
        button("Open", () => begin("products/open", { id }), { "aria-label": `Open ${id}` }),
      ),
      element("td", {}, name, used && element("span", { class: "badge" }, "used"), element("br", {}), quiet(id)),
      element("td", {}, report),
      element("td", {}, confirmed ? element("b", {}, "confirmed") : "unconfirmed"),
      element("td", {}, place),
    );
  return element(
    "div",
    { class: "page" },
    element("h2", {}, "Products"),
    element(
      "p",
      {},
      "A calculation cites a product's report once someone has compared the data with it. ",
      "Open a product to compare and confirm it, or enter a new one.",
    ),
    element(
      "div",
      { class: "buttons" },
      primary("New product", () => begin("products/new", { report: report.value, type: type.value })),
      "from",
      report,
      "of type",
      type,
    ),
    element(
      "p",
      { class: "quiet" },
      "The office library is ",
      element("code", {}, office.library),
      ". To share one folder, run ",
      element("code", {}, "anchor-bim products --library FOLDER"),
      " once on each computer.",
    ),
    office.problems.map((problem) => element("p", { class: "error" }, problem)),
    element(
      "table",
      {},
      element(
        "tr",
        {},
        ["", "Product", "Report", "Data", "Kept in"].map((title) => element("th", {}, title)),
      ),
      office.products.map(row),
    ),
  );
}

async function show(host) {
  if (editor) return;
  const office = await ask("products/list");
  function edit(view) {
    editor = new ProductEditor(view, office, () => {
      editor = null;
      return whileWorking(() => show(host));
    });
    fill(host, editor.node);
  }
  const begin = (action, sent) => whileWorking(async () => edit(await ask(action, sent)));
  if (office.view) edit(office.view);
  else fill(host, startPage(office, begin));
}

addEventListener("beforeunload", (event) => editor?.view.changed && event.preventDefault());

/** @type {import("../types.js").Screen} */
export default { id: "products", title: "Products", offered: () => true, show };

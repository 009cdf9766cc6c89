// Every key as a field: the usual ones in sight, the others folded by subject, and a box to find any.

import { element, findAll, quiet } from "../../outputs/html/elements.js";
import { fieldRow } from "./form.js";

export const folded = (title, ...children) =>
  element("details", { class: "fold" }, element("summary", {}, title), children);

export function allFields(groups) {
  const host = element(
    "div",
    {},
    groups.map(({ title, fields }) =>
      title ? folded([title, quiet(`${fields.length} more`)], fields.map(fieldRow)) : fields.map(fieldRow),
    ),
  );
  const rows = findAll(host, ".field").map((row) => [
    row,
    [row.dataset.key, row.querySelector("label").textContent, row.querySelector(".about div").textContent]
      .join(" ")
      .toLowerCase(),
  ]);
  function find() {
    const words = box.value.toLowerCase().split(/\s+/).filter(Boolean);
    for (const [row, text] of rows) row.hidden = !words.every((word) => text.includes(word));
    for (const fold of host.querySelectorAll("details")) {
      Object.assign(fold, { open: words.length > 0, hidden: !fold.querySelector(".field:not([hidden])") });
    }
  }
  const box = element("input", {
    type: "search",
    class: "find",
    placeholder: "Find a value, such as cover or grout",
    "aria-label": "Find a value",
    input: find,
    keydown: (event) => event.key === "Enter" && event.preventDefault(),
  });
  return [box, host];
}

// A text box with a list that narrows as one types. Every word has to occur, in any order.

import { element, quiet } from "../../outputs/html/elements.js";
import { fill } from "./parts.js";

export function searchList(input, choices) {
  const list = element("ul", { id: `${input.id}-list`, class: "options", role: "listbox", tabindex: "-1", hidden: "" });
  let found = [];
  let active = -1;
  for (const [name, value] of Object.entries({ role: "combobox", "aria-controls": list.id, "aria-expanded": "false" }))
    input.setAttribute(name, value);

  function close() {
    list.hidden = true;
    input.setAttribute("aria-expanded", "false");
    input.removeAttribute("aria-activedescendant");
  }

  function take(value) {
    input.value = value;
    close();
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }

  function open(text) {
    const words = text.toLowerCase().split(/\s+/);
    found = choices.filter((choice) => words.every((word) => choice.join(" ").toLowerCase().includes(word)));
    active = -1;
    fill(
      list,
      found.map(([value, about], index) =>
        element(
          "li",
          { id: `${list.id}-${index}`, role: "option", click: () => take(value) },
          element("b", {}, value),
          about && quiet(about),
        ),
      ),
    );
    list.hidden = found.length === 0;
    input.setAttribute("aria-expanded", String(!list.hidden));
  }

  function move(step) {
    if (list.hidden) open("");
    active = Math.max(0, Math.min(found.length - 1, active + step));
    for (const [index, option] of [...list.children].entries())
      option.setAttribute("aria-selected", String(index === active));
    input.setAttribute("aria-activedescendant", `${list.id}-${active}`);
    list.children[active]?.scrollIntoView({ block: "nearest" });
  }

  list.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("input", () => open(input.value));
  input.addEventListener("click", () => open(""));
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") move(event.key === "ArrowDown" ? 1 : -1);
    else if (event.key === "Enter" && !list.hidden && (active >= 0 || found.length === 1))
      take(found[Math.max(active, 0)][0]);
    else if (event.key === "Escape" && !list.hidden) close();
    else return;
    event.preventDefault();
  });
  return element("div", { class: "search-list" }, input, list);
}

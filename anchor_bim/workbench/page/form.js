// A form from the fields that fields.py makes of key definitions.

import { element, findAll, prose } from "../../outputs/html/elements.js";
import { choose, fill } from "./parts.js";
import { searchList } from "./search-list.js";

/** @import { Field } from "./types.js" */

let count = 0;
const sentence = (text) => text.replace(/^(a|[a-z]{2,})(?=[ ,;-])/, (word) => word[0].toUpperCase() + word.slice(1));

/** @type {(field: Field, id: string) => HTMLInputElement | HTMLSelectElement} */
function control(field, id) {
  const attributes = { id, name: field.key, "aria-describedby": `${id}-about` };
  if (field.choices.length > 0 && !field.searchable) {
    const select = element(
      "select",
      attributes,
      new Option(field.value ? "(not entered)" : field.current || "Choose…", ""),
      field.choices.map(([value, words]) => new Option(words, value)),
    );
    const own = field.choices.find(([value]) => value.toLowerCase() === field.value.toLowerCase());
    if (field.value && !own) select.append(new Option(field.value, field.value));
    select.value = own?.[0] ?? field.value;
    return select;
  }
  const unit = ` ${field.unit}`;
  const current = field.unit && field.current.endsWith(unit) ? field.current.slice(0, -unit.length) : field.current;
  const placeholder = current || (field.searchable ? "Type to search" : "");
  return element("input", { ...attributes, value: field.value, placeholder, autocomplete: "off", spellcheck: "false" });
}

/**
 * The label, the control with its unit, the meaning, and where the present value comes from.
 * @param {Field} field
 */
export function fieldRow(field) {
  const id = `field-${++count}`;
  const input = control(field, id);
  input.dataset.entered = input.value;
  return element(
    "div",
    { class: "field", "data-key": field.key },
    element("label", { for: id, title: field.key }, field.label),
    element(
      "div",
      { class: "control" },
      field.searchable ? searchList(input, field.choices) : input,
      element("span", { class: "unit" }, field.unit),
    ),
    element(
      "div",
      { class: "about", id: `${id}-about` },
      element("div", {}, field.meaning.toLowerCase() !== field.label.toLowerCase() && prose(sentence(field.meaning))),
      element("div", { class: "origin" }, field.origin || "not given"),
      field.note && element("div", { class: "note" }, prose(field.note)),
    ),
  );
}

// What was typed or chosen in the fields within `host`, by key. An emptied field gives "".
export function changedValues(host) {
  const changed = findAll(host, "[data-entered]").filter((input) => input.value !== input.dataset.entered);
  return Object.fromEntries(changed.map((input) => [input.name, input.value]));
}

/**
 * A form that keeps what was typed when `submit` throws, and shows the error.
 * @param {any} content Fields and other nodes.
 * @param {(changed: Record<string, string>) => unknown} submit
 * @param {{label?: string, kept?: boolean, buttons?: any}} [options] With `kept`, the user is asked before typed
 *   values are left behind.
 */
export function form(content, submit, { label = "Apply", kept = false, buttons = [] } = {}) {
  const error = element("p", { class: "error", role: "alert" });
  function refuse({ message, places = [], cause }) {
    // A field is named after its places, as "anchor.h_ef" or "load 2: N".
    const names = places.map((_, start) => places.slice(start).join(": "));
    const input = findAll(node, "[data-entered]").find(
      (each) => names.includes(each.name) || places.includes(each.name),
    );
    const name = input?.labels[0]?.textContent ?? input?.ariaLabel;
    fill(error, prose(input ? `${name}: ${cause}` : message));
    input?.closest("details")?.setAttribute("open", "");
    input?.setAttribute("aria-invalid", "true");
    input?.focus();
  }
  async function send(event) {
    event?.preventDefault();
    if (node.classList.contains("sending")) return false;
    fill(error);
    for (const input of findAll(node, "[aria-invalid]")) input.removeAttribute("aria-invalid");
    node.classList.add("sending");
    try {
      await submit(changedValues(node));
      return true;
    } catch (refusal) {
      refuse(refusal);
      return false;
    } finally {
      node.classList.remove("sending");
    }
  }
  const node = element(
    "form",
    { class: kept ? "form asks-first" : "form", submit: send },
    [content]
      .flat(Infinity)
      .filter(Boolean)
      .map((item) => (item instanceof Node ? item : fieldRow(item))),
    element(
      "div",
      { class: "form-end" },
      error,
      element("div", { class: "buttons" }, element("button", { class: "button primary" }, label), buttons),
    ),
  );
  return Object.assign(node, { send });
}

export const typedForms = () =>
  findAll(document, ".screen:not([hidden]) .asks-first:not(.sending, .discarded)").filter(
    (node) => Object.keys(changedValues(node)).length > 0,
  );

// Apply what is typed on the screen, or with `asking` let the user choose. Gives whether nothing is left waiting.
export async function settleForms(asking = false) {
  for (const node of typedForms()) {
    const answer = asking
      ? await choose("Apply what you typed?", "The values in this form are not in the project yet.", {
          discard: "Discard",
          apply: "Apply",
        })
      : "apply";
    if (answer === "discard") node.classList.add("discarded");
    else if (answer !== "apply" || !(await node.send())) return false;
  }
  return true;
}

// A form from the fields that fields.py makes of key definitions.

import { element, find, findAll, prose } from "../../outputs/html/elements.js";
import { choose, fill } from "./parts.js";
import { searchList } from "./search-list.js";
import { noteTyping, typing } from "./typing.js";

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

/** @type {(key: string) => Field} The field for the reason why something is not checked. */
export const reasonField = (key) => ({
  key,
  label: "Your reason",
  meaning: "the reports print it, such as: designed by the supplier",
  unit: "",
  choices: [],
  value: "",
  current: "",
  origin: "",
});

const textIn = (input) => (input.type === "checkbox" ? String(input.checked) : input.value);

/** Make a control count among the fields of its form, with its present value as the one that is in the project. */
export function tracked(input, name) {
  input.name = name;
  input.dataset.entered = textIn(input);
  return input;
}

// What was typed or chosen in the fields within `host`, by key. An emptied field gives "".
export function changedValues(host) {
  const changed = findAll(host, "[data-entered]").filter((input) => textIn(input) !== input.dataset.entered);
  return Object.fromEntries(changed.map((input) => [input.name, textIn(input)]));
}

function putBack(host, values) {
  for (const input of findAll(host, "[data-entered]").filter(
    (each) => each.name in values && textIn(each) !== values[each.name],
  )) {
    if (input.type === "checkbox") input.checked = values[input.name] === "true";
    else input.value = values[input.name];
    input.dispatchEvent(new Event("change"));
    input.closest("details")?.setAttribute("open", "");
  }
}

function showRefusal(host, { message, places = [], cause }) {
  // A field is named after its places, as "anchor.h_ef" or "load 2: N".
  const names = places.map((_, start) => places.slice(start).join(": "));
  const input = findAll(host, "[name]").findLast(
    (each) => each.type !== "hidden" && (names.includes(each.name) || places.includes(each.name)),
  );
  const name = input?.labels[0]?.textContent ?? input?.ariaLabel;
  fill(find(host, ".form-end .error"), prose(input ? `${name}: ${cause}` : message));
  input?.closest("details")?.setAttribute("open", "");
  input?.setAttribute("aria-invalid", "true");
  input?.focus();
  input?.scrollIntoView({ block: "center" });
}

/**
 * A form. A field shows what the check uses, or is marked as typed and not applied; typing is never dropped unasked.
 * @param {string} id It names what the form is about. A form that is drawn anew gets back what was typed under it.
 * @param {any} content Fields and other nodes.
 * @param {(changed: Record<string, string>) => unknown} submit What it throws is shown in the form.
 * @param {{label?: string, decides?: boolean, buttons?: any}} [options] With `decides`, Save asks before it submits.
 */
export function form(id, content, submit, { label = "Apply", decides = false, buttons = [] } = {}) {
  const error = element("p", { class: "error", role: "alert" });
  function follow() {
    if (node.matches(".sending")) return;
    const values = changedValues(node);
    noteTyping("forms", id, values);
    for (const row of findAll(node, ".field")) row.classList.toggle("typed", row.dataset.key in values);
  }
  async function send(event) {
    event?.preventDefault();
    if (node.classList.contains("sending")) return false;
    fill(error);
    for (const input of findAll(node, "[aria-invalid]")) input.removeAttribute("aria-invalid");
    const values = changedValues(node);
    node.classList.add("sending");
    noteTyping("forms", id, {});
    try {
      await submit(values);
      for (const input of findAll(node, "[data-entered]"))
        input.dataset.entered = values[input.name] ?? input.dataset.entered;
      return true;
    } catch (refusal) {
      noteTyping("forms", id, values);
      const successor = node.isConnected ? node : findAll(document, "form").find((each) => each.dataset.id === id);
      if (!successor) throw refusal;
      putBack(successor, values);
      showRefusal(successor, refusal);
      return false;
    } finally {
      node.classList.remove("sending");
    }
  }
  const node = element(
    "form",
    { class: "form", "data-id": id, submit: send, input: follow, change: follow, click: follow },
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
  putBack(node, typing.forms[id] ?? {});
  follow();
  return Object.assign(node, { send, label, decides });
}

export const typedForms = () =>
  findAll(document, ".screen:not([hidden]) form[data-id]:not(.sending)").filter(
    (node) => Object.keys(changedValues(node)).length > 0,
  );

// Apply what is typed on the screen, or with `asking` let the user choose. Gives whether nothing is left waiting.
export async function settleForms(asking = false) {
  for (const { dataset } of typedForms()) {
    const node = typedForms().find((each) => each.dataset.id === dataset.id); // applying one draws the others anew
    if (!node) continue;
    const answers = { discard: "Discard", apply: node.decides ? node.label : "Apply" };
    const answer =
      asking || node.decides
        ? await choose("Apply what you typed?", "The values in this form are not in the project yet.", answers)
        : "apply";
    if (answer === "discard") discard(node);
    else if (answer !== "apply" || !(await node.send())) return false;
  }
  return true;
}

function discard(node) {
  putBack(node, Object.fromEntries(findAll(node, "[data-entered]").map((each) => [each.name, each.dataset.entered])));
  node.dispatchEvent(new Event("change", { bubbles: true }));
}

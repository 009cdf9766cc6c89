// Small pieces of every screen.

import { byId, element, findAll, prose, quiet } from "../../outputs/html/elements.js";

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @import { Attributes, Status } from "../../outputs/html/elements.js" */

const FOCUSABLE = "button, input, select, textarea, summary";
const identity = (node) => [node.tagName, node.name || node.ariaLabel || node.textContent].join();

// Replace the content of `host`. The keyboard stays on the control that takes the place of the one that it was on.
export function fill(host, ...children) {
  const focused = host.contains(document.activeElement) && identity(document.activeElement);
  host.replaceChildren(...children.flat(Infinity).filter(Boolean));
  if (!focused || host.contains(document.activeElement)) return;
  const controls = findAll(host, FOCUSABLE);
  (
    controls.find((node) => identity(node) === focused) ??
    controls.find((node) => node.matches("input, select")) ??
    controls[0]
  )?.focus({ preventScroll: true });
}

/**
 * A button that waits for its last click to be done. An error that `click` throws is shown as a notice.
 * @type {(text: any, click: () => unknown, attributes?: Attributes) => HTMLButtonElement}
 */
export function button(text, click, attributes = {}) {
  let isBusy = false;
  async function once() {
    if (isBusy && !("data-repeats" in attributes)) return;
    isBusy = true;
    try {
      await click();
    } finally {
      isBusy = false;
    }
  }
  return element("button", { type: "button", class: "button", click: once, ...attributes }, text);
}
/** @type {typeof button} */
export const primary = (text, click, attributes = {}) =>
  button(text, click, { class: "button primary", ...attributes });

// The second click of a double click would reach whatever the first has put under the pointer.
addEventListener(
  "click",
  (event) => {
    const pressed = event.target instanceof Element && event.target.closest("button:not([data-repeats])");
    if (event.detail < 2 || !pressed) return;
    event.preventDefault();
    event.stopPropagation();
  },
  { capture: true },
);

/** The attributes of a button that may be clicked in quick succession. */
export const REPEATS = { "data-repeats": "" };

// An entry of the list at the side of a screen.
export const card = (title, text, current, click) =>
  element(
    "button",
    { type: "button", class: "card", "aria-current": String(current), click },
    element("b", {}, title),
    quiet(text),
  );

/**
 * Show a line across the page. A later notice with the same id replaces it; one without text removes it.
 * @type {(id: string, tone: Status, text: string, ...buttons: HTMLElement[]) => void}
 */
export function notice(id, tone, text, ...buttons) {
  byId(`notice-${id}`)?.remove();
  if (text)
    byId("notices").append(
      element("div", { id: `notice-${id}`, class: `notice ${tone}` }, element("span", {}, prose(text)), buttons),
    );
}

/** @type {(text: string, tone?: Status) => void} */
export const tell = (text, tone = "pass") =>
  notice(
    "told",
    tone,
    text,
    button("Close", () => tell("")),
  );

/**
 * Ask in a dialog. The result is the key of the answer that was chosen, or "" for none.
 * @type {(title: string, text: string, answers: Record<string, string>, options?: {cancel?: boolean}) => Promise<string>}
 */
export function choose(title, text, answers, { cancel = true } = {}) {
  const dialog = element(
    "dialog",
    { "aria-label": title },
    element("h2", {}, title),
    element("p", {}, text),
    element(
      "div",
      { class: "buttons" },
      cancel && button("Cancel", () => dialog.close()),
      Object.entries(answers).map(([key, words]) => button(words, () => dialog.close(key))),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

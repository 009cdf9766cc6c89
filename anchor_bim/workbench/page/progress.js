// Show what the server is doing, once that takes more than a moment.

import { byId } from "../../outputs/html/elements.js";
import { ask } from "./request.js";

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
let pending = 0;

async function watch(label) {
  for (await pause(300); pending > 0; await pause(250)) {
    const [stage, done, total] = (await ask("job/progress").catch(() => null)) ?? [label, 0, 0];
    byId("stage").textContent =
      total > 1 ? `${stage}: ${done.toLocaleString("en")} of ${total.toLocaleString("en")}` : `${stage}…`;
    if (total > 1) Object.assign(byId("progress"), { max: total, value: done });
    else byId("progress").removeAttribute("value");
    byId("working").hidden = pending === 0 || Boolean(document.querySelector("dialog[open]"));
  }
}

/**
 * The result of `work`, with the progress shown meanwhile.
 * @template T
 * @param {() => T | Promise<T>} work
 */
export async function whileWorking(work, label = "Working") {
  if (pending++ === 0) watch(label);
  document.body.setAttribute("aria-busy", "true");
  try {
    return await work();
  } finally {
    if (--pending === 0) {
      byId("working").hidden = true;
      document.body.removeAttribute("aria-busy");
    }
  }
}

byId("cancel").addEventListener("click", () => ask("job/cancel"));

// What the screens share: the state of the job, the chosen connections, and the screen that is shown.

import { settleForms } from "./form.js";
import { whileWorking } from "./progress.js";
import { ask } from "./request.js";

/**
 * `chosen` holds ids of connections, the one in hand first.
 * @type {{state: import("./types.js").State, chosen: string[], screen: string}}
 */
export const store = { state: null, chosen: [], screen: "" };

const listeners = [];
export const onChange = (listener) => listeners.push(listener);
const announce = () => Promise.all(listeners.map((listener) => listener()));

export async function refresh() {
  const state = await ask("job/state");
  if (JSON.stringify(state) === JSON.stringify(store.state)) return;
  store.state = state;
  await announce();
}

// A request that changes something: progress shows meanwhile, and the page follows. It throws as `ask` does.
export function act(name, sent) {
  return whileWorking(() => ask(name, sent).finally(refresh));
}

/** @type {(screen: string, chosen?: string[]) => Promise<void>} */
export async function go(screen, chosen = store.chosen) {
  if (!(await settleForms(true))) return;
  Object.assign(store, { screen, chosen });
  await whileWorking(announce);
}

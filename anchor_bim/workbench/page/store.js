// What the screens share: the state of the job, the chosen connections, and the screen that is shown.

import { settleForms } from "./form.js";
import { tell } from "./parts.js";
import { whileWorking } from "./progress.js";
import { ask } from "./request.js";

/**
 * `chosen` holds ids of connections, the one in hand first. `parts` has the part that each screen shows.
 * @type {{state: import("./types.js").State, chosen: string[], screen: string, parts: Record<string, any>}}
 */
export const store = { state: null, chosen: [], screen: "", parts: {} };

const listeners = [];
export const onChange = (listener) => listeners.push(listener);
const announce = () => Promise.all(listeners.map((listener) => listener()));

export async function refresh() {
  const state = await ask("job/state");
  if (JSON.stringify(state) === JSON.stringify(store.state)) return;
  store.state = state;
  await announce();
}

// A request that changes something: progress shows meanwhile, the page follows, and what the server has `told`
// is shown. It throws as `ask` does.
export function act(name, sent) {
  return whileWorking(async () => {
    const answer = await ask(name, sent).finally(refresh);
    if (answer?.told) tell(answer.told, "incomplete");
    return answer;
  });
}

/** @type {(screen: string, chosen?: string[]) => Promise<void>} */
export async function go(screen, chosen = store.chosen) {
  if (!(await settleForms(true))) return;
  Object.assign(store, { screen, chosen });
  await whileWorking(announce);
}

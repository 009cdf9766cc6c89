// What is typed and not yet in the project. It outlasts a form that is drawn anew, and the end of the server.

import { ask } from "./request.js";

/**
 * `forms` has the changed fields of each form, by its id; `trials` the changes of each trial that is not kept.
 * @type {{forms: Record<string, Record<string, string>>, trials: Record<string, object>}}
 */
export const typing = { forms: {}, trials: {} };

let place = () => ({});
let timer;

/** Name the function that says where in the page the user is, to come back there. */
export function keepPlaceOf(where) {
  place = where;
}

export const isTyping = () => Object.keys(typing.forms).length + Object.keys(typing.trials).length > 0;

/**
 * Note what a form or a trial holds now.
 * @type {(kind: "forms" | "trials", id: string, values: object) => void}
 */
export function noteTyping(kind, id, values) {
  if (JSON.stringify(values) === JSON.stringify(typing[kind][id] ?? {})) return;
  if (Object.keys(values).length > 0) typing[kind][id] = values;
  else delete typing[kind][id];
  clearTimeout(timer);
  const send = () => ask("job/keep_typing", isTyping() ? { ...typing, place: place() } : {}).catch(() => null);
  if (isTyping()) timer = setTimeout(send, 300);
  else send();
}

/** Take up what an earlier run of the server kept for this job. The result is the place that it was typed in. */
export async function recallTyping() {
  const { forms = {}, trials = {}, place: where } = await ask("job/typing");
  Object.assign(typing, { forms, trials });
  return where;
}

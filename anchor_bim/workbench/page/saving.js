// Save the project file. One that another program has changed is overwritten only on the user's word.

import { settleForms } from "./form.js";
import { choose } from "./parts.js";
import { act, store } from "./store.js";

// Gives whether the edits are on disk now.
export async function save() {
  if (!(await settleForms())) return false;
  try {
    await act("job/save");
    return true;
  } catch (error) {
    if (error.kind !== "ChangedOnDisk") throw error;
  }
  const conflict = await choose(
    "The project file has changed on disk",
    `Another program or person has written ${store.state.project.name} since it was opened here. Nothing has been overwritten.`,
    { copy: "Save mine as a copy", reload: "Take theirs", overwrite: "Overwrite theirs" },
  );
  if (conflict) await act("job/save", { conflict });
  return conflict === "copy" || conflict === "overwrite";
}

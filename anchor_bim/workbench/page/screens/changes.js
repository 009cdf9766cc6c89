// What differs from the check before a revision, or from the results file of an earlier check.

import { element, table, titled } from "../../../outputs/html/elements.js";
import { upload } from "../dropping.js";
import { button, fill } from "../parts.js";
import { ask } from "../request.js";
import { act, go } from "../store.js";

const compareWith = (name) => act("changes/choose", { name });

function chooser(files, isComparing) {
  const change = async () => compareWith((await upload([...input.files]))[0]);
  const input = element("input", { type: "file", accept: ".json", hidden: "", change });
  return titled(
    "Compare with an earlier check",
    element(
      "p",
      { class: "quiet" },
      "Choose the Results (JSON) that you exported then. The reports will list the changes.",
    ),
    element(
      "div",
      { class: "buttons" },
      files.map((name) => button(`Compare with ${name}`, () => compareWith(name))),
      button("Choose a file…", () => input.click()),
      isComparing && button("Stop comparing", () => compareWith("")),
      input,
    ),
  );
}

/** @type {import("../types.js").Screen} */
export default {
  id: "changes",
  title: "Changes",
  offered: (state) => state.run,
  async show(host) {
    const { files, line, table: changes, ids } = await ask("changes/view");
    const visit = (row) => ids[row] && go("connections", [ids[row]]);
    fill(
      host,
      element(
        "div",
        { class: "page" },
        element("h2", {}, "What has changed"),
        line && element("p", {}, `${line}.`),
        changes?.rows.length > 0 && table(changes, visit),
        chooser(files, Boolean(line)),
      ),
    );
  },
};

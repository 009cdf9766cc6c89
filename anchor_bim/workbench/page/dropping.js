// Open files that are dropped on the page or chosen in a dialog. A browser does not tell their folder, so they are copied.

import { byId } from "../../outputs/html/elements.js";
import { settleForms } from "./form.js";
import { choose, tell } from "./parts.js";
import { whileWorking } from "./progress.js";
import { post } from "./request.js";
import { act, go, store } from "./store.js";

const unnumbered = (name) => name.replace(/ \(\d+\)(?=\.)/, "").toLowerCase();

export async function openNamed(action, sent) {
  const before = store.state;
  await act(action, sent);
  const { run, problem } = store.state;
  const tables = ({ files }) => JSON.stringify(files.filter((file) => file.role === "table"));
  if (run && (problem || (before.run && tables(before) !== tables(store.state)))) await go("loads");
  else if (run && !before.run) await go("");
}

export async function openFiles(files) {
  if (!(await settleForms())) return;
  const { largest_upload: limit, folder } = store.state;
  const large = files.find((file) => file.size > limit);
  if (large)
    throw new Error(
      `${large.name}: it is larger than the limit of ${limit / 2 ** 20} MB for a dropped file; name it when you start the workbench.`,
    );
  const older = store.state.files.filter((open) =>
    files.some((file) => unnumbered(file.name) === unnumbered(open.name)),
  );
  const answer =
    older.length === 0
      ? "both"
      : await choose(
          "Is this a new version?",
          `${older.map((open) => open.name).join(", ")} is open already. Your entries are kept either way.`,
          { both: "Use both", instead: "Use the new one instead" },
        );
  if (!answer) return;
  const names = [];
  await whileWorking(async () => {
    for (const file of files) names.push((await post(`upload?name=${encodeURIComponent(file.name)}`, file)).name);
  }, "Copying");
  const renamed = names.some((name, index) => name !== files[index].name)
    ? " A different file there had that name, and was left alone."
    : "";
  tell(`Working on ${names.length > 1 ? "copies" : "a copy"} in ${folder}: ${names.join(", ")}.${renamed}`);
  await openNamed("files/open", { names, instead_of: answer === "instead" ? older.map((open) => open.path) : [] });
}

const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
addEventListener("dragover", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  byId("drop").hidden = false;
});
addEventListener("dragleave", (event) => {
  if (!event.relatedTarget) byId("drop").hidden = true;
});
addEventListener("drop", (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  byId("drop").hidden = true;
  openFiles([...event.dataTransfer.files]);
});

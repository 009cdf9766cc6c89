// Open files that are dropped on the page or chosen in a dialog. A browser does not tell their folder, so they are copied.

import { byId } from "../../outputs/html/elements.js";
import { settleForms } from "./form.js";
import { tell } from "./parts.js";
import { whileWorking } from "./progress.js";
import { post } from "./request.js";
import { act, go, store } from "./store.js";

export async function openNamed(action, sent) {
  const before = store.state;
  await act(action, sent);
  const { run, problem } = store.state;
  const tables = ({ files }) => JSON.stringify(files.filter((file) => file.role === "table"));
  if (run && (problem || (before.run && tables(before) !== tables(store.state)))) await go("loads");
  else if (run && !before.run && store.screen === "files") await go("");
}

/**
 * Copy files into the working folder. The result is the names that they have there.
 * @param {File[]} files
 */
export async function upload(files) {
  const { largest_upload: limit, folder } = store.state;
  const large = files.find((file) => file.size > limit);
  if (large) {
    const cause = `it is larger than the limit of ${limit / 2 ** 20} MB for a dropped file`;
    throw new Error(`${large.name}: ${cause}; name it when you start the workbench.`);
  }
  const names = [];
  await whileWorking(async () => {
    for (const file of files) names.push((await post(`upload?name=${encodeURIComponent(file.name)}`, file)).name);
  }, "Copying");
  const isRenamed = names.some((name, index) => name !== files[index].name);
  const renamed = isRenamed ? " A different file there had that name, and was left alone." : "";
  tell(`Copied to ${folder}: ${names.join(", ")}.${renamed}`);
  return names;
}

/** @param {File[]} files */
export async function openFiles(files) {
  if (!(await settleForms())) return [];
  const names = await upload(files);
  await openNamed("files/open", { names });
  return names;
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

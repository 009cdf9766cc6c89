// One connection with no model: start from a shape or a connection file, save it, and write its report.

import { element, findAll, focused } from "../../../outputs/html/elements.js";
import { button, choose, fill, notice, primary, tell } from "../parts.js";
import { whileWorking } from "../progress.js";
import { ask } from "../request.js";
import { act, go, onChange, store } from "../store.js";
import { Editor } from "../trial/editor.js";
import { LoadTable } from "../trial/loads.js";
import { startPage } from "../trial/start.js";
import { download } from "./export.js";

let host = null;
let editor = null;
let seen = null;
const isChanged = () => Boolean(editor) && Object.keys(editor.changes).length > 0;
const request = (more) => ({ ...editor.sent, changes: editor.changes, ...more });

// What is being typed counts, also when a key and not a click ends it.
async function settle() {
  focused()?.blur();
  await editor.asking;
}

function askName(name) {
  const box = element("input", { value: name, required: "", size: 40 });
  const dialog = element(
    "dialog",
    { "aria-label": "Save the connection" },
    element(
      "form",
      { method: "dialog" },
      element("h2", {}, "Save the connection"),
      element("label", {}, "File name ", box),
      element("p", { class: "quiet" }, `In ${editor.base.path.slice(0, -editor.base.name.length)}`),
      element(
        "div",
        { class: "buttons" },
        button("Cancel", () => dialog.close()),
        element("button", { class: "button primary", value: "save" }, "Save"),
      ),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  box.setSelectionRange(0, name.lastIndexOf("."));
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue && box.value);
    }),
  );
}

// Gives whether it is on disk now.
async function save(rename = !editor.base.on_disk, name = editor.base.name, overwrite = false) {
  await settle();
  if (rename) name = await askName(name);
  if (!name) return false;
  try {
    const base = await whileWorking(() => ask("single/save", request({ name, overwrite })));
    seen.add(base.path);
    work(base, editor);
    await act("job/state");
    tell(`Saved. The same result comes from \`anchor-bim calc "${base.path}"\`.`);
    return true;
  } catch (error) {
    if (error.kind === "InputError") throw new Error(`Not saved: ${error.message}`);
    if (error.kind !== "ChangedOnDisk") throw error;
  }
  const why =
    editor.base.on_disk && name === editor.base.name
      ? `Another program or person has written ${name} since it was opened here.`
      : `A file named ${name} exists already.`;
  const answer = await choose("Replace that file?", `${why} Nothing has been overwritten.`, {
    rename: "Save under another name",
    overwrite: "Replace it",
  });
  return Boolean(answer) && save(answer === "rename", name, answer === "overwrite");
}

async function report(format) {
  await settle();
  const { path, name } = await whileWorking(() => ask("single/report", request({ format })));
  notice(
    "told",
    "pass",
    `Wrote ${path}`,
    button("Download", () => download(name)),
    button("Close", () => tell("")),
  );
}

async function mayLeave() {
  if (!isChanged()) return true;
  const answer = await choose("Unsaved changes", `${editor.base.name} has changes that are not saved.`, {
    discard: "Discard them",
    save: "Save",
  });
  return answer === "discard" || (answer === "save" && save());
}

async function begin(action, sent) {
  if (await mayLeave()) work(await ask(action, sent));
}

async function showStart() {
  const files = store.state.files.filter((file) => file.role === "connection");
  fill(
    host,
    startPage(
      await ask("single/starters"),
      files,
      begin,
      editor && button(`Back to ${editor.base.name}`, () => fill(host, editor.top, editor.node)),
    ),
  );
}

// After a save, `earlier` goes on with its view and its open fields.
function work(base, earlier) {
  const loads = new LoadTable(base, (rows) => editor.set({ loads: rows }));
  const state = element("span", { class: "quiet said" });
  const saver = primary("Save", () => save(), { title: "Ctrl+S" });
  loads.show(base.changes.loads);
  editor = new Editor("single", base, { version: base.version }, base.changes, {
    open: earlier
      ? findAll(earlier.inputs.node, "details[open]").map((each) => each.dataset.table)
      : ["", "concrete", "anchor", "plate"],
    below: loads.node,
    answered() {
      loads.show(editor.changes.loads);
      state.textContent = !base.on_disk ? "Not saved yet" : isChanged() ? "Unsaved changes" : "Saved";
    },
  });
  editor.top = element(
    "div",
    { class: "trial-top" },
    element("b", { title: base.path }, base.name),
    state,
    editor.pages,
    button("New or open…", showStart),
    saver,
    button("Save as…", () => save(true)),
    button("PDF report", () => report("pdf")),
    button("HTML report", () => report("html")),
  );
  fill(host, editor.top, editor.node);
}

// A connection file that is opened anywhere comes up here.
onChange(async () => {
  const paths = store.state.files.filter((file) => file.role === "connection").map((file) => file.path);
  const fresh = paths.find((path) => !seen?.has(path));
  const isFirst = !seen;
  seen = new Set(paths);
  if (!fresh) return;
  const resumed = isFirst && (await ask("single/current"));
  await go("single");
  if (!resumed) await begin("single/open", { path: fresh });
});
addEventListener("beforeunload", (event) => isChanged() && event.preventDefault());
addEventListener(
  "keydown",
  (event) => {
    if (
      store.screen !== "single" ||
      !editor?.node.isConnected ||
      !(event.ctrlKey || event.metaKey) ||
      event.key.toLowerCase() !== "s"
    )
      return;
    event.preventDefault();
    save();
  },
  { capture: true },
);

/** @type {import("../types.js").Screen} */
export default {
  id: "single",
  title: "Single connection",
  offered: () => true,
  async show(own) {
    host = own;
    if (editor?.node.isConnected) return;
    const base = !editor && (await ask("single/current"));
    if (base) work(base);
    else await showStart();
  },
};

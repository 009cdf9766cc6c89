// One connection with no model: start from a shape or a connection file, save it, and write its report.

import { element, focused } from "../../../outputs/html/elements.js";
import { openFiles } from "../dropping.js";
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
const isChanged = () => Boolean(editor) && JSON.stringify(editor.changes) !== JSON.stringify(editor.base.saved_changes);
const request = (more) => ({ ...editor.sent, changes: editor.changes, ...more });

// What is being typed counts, also when a key and not a click ends it.
async function settle() {
  focused()?.blur();
  await editor.asking;
}

const unsay = () => notice("saved", "pass", "");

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
    editor.sent.version = base.version;
    editor.rebase(base);
    await editor.asking;
    await act("job/state");
    notice(
      "saved",
      "pass",
      `Saved. The same result comes from \`anchor-bim calc "${base.path}"\`.`,
      button("Close", unsay),
    );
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

// The file may be open already, and then nothing else would bring it up.
async function chooseFile(files) {
  const before = editor;
  const known = new Set(seen);
  const [name] = await openFiles(files);
  const file = store.state.files.find((each) => each.name === name && each.role === "connection");
  if (name && !file) tell(`${name} is no connection file: it does not give the positions of anchors.`, "fail");
  if (file && known.has(file.path) && editor === before) await begin("single/open", { path: file.path });
}

async function switchUnits(picker) {
  await settle();
  const units = picker.value;
  picker.value = editor.base.units;
  work(await ask("single/units", request({ units })));
}

async function showStart() {
  unsay();
  const before = editor;
  const starters = await ask("single/starters");
  if (editor !== before) return; // a file has been opened meanwhile
  const files = store.state.files.filter((file) => file.role === "connection");
  fill(
    host,
    startPage(
      starters,
      files,
      { begin, chooseFile },
      editor && button(`Back to ${editor.base.name}`, () => fill(host, editor.top, editor.node)),
    ),
  );
}

function work(base) {
  unsay();
  const loads = new LoadTable(base, (rows) => editor.set({ loads: rows }));
  const [name, state] = [element("b", {}), element("span", { class: "quiet said" })];
  const units = element(
    "select",
    { "aria-label": "Units", change: () => switchUnits(units) },
    new Option("mm, kN", "si"),
    new Option("in, kip", "us"),
  );
  units.value = base.units;
  loads.show(base.changes.loads);
  editor = new Editor("single", base, { version: base.version }, base.changes, {
    open: ["", "concrete", "anchor", "plate"],
    below: loads.node,
    answered() {
      loads.show(editor.changes.loads);
      Object.assign(name, { textContent: editor.base.name, title: editor.base.path });
      state.textContent = !editor.base.on_disk ? "Not saved yet" : isChanged() ? "Unsaved changes" : "Saved";
      if (isChanged()) unsay();
    },
  });
  editor.top = element(
    "div",
    { class: "trial-top" },
    name,
    state,
    units,
    editor.pages,
    button("New or open…", showStart),
    primary("Save", () => save(), { title: "Ctrl+S" }),
    button("Save as…", () => save(true)),
    button("PDF report", () => report("pdf")),
    button("HTML report", () => report("html")),
  );
  fill(host, editor.top, editor.node);
}

// Gives whether a connection that was not saved when the workbench last ended is back.
async function restore() {
  const name = await ask("single/left_over");
  if (!name) return false;
  const said = `The workbench ended with changes to the single connection ${name} that were not saved.`;
  const answer = await choose(
    "Restore your connection?",
    said,
    { restore: "Restore them", discard: "Discard them" },
    { cancel: false },
  );
  return Boolean(await ask("single/restore", { discard: answer === "discard" }));
}

async function bringUp(fresh, isFirst) {
  const isRestored = isFirst && (await restore());
  if (!fresh && !isRestored) return;
  const resumed = isFirst && (await ask("single/current"));
  await go("single");
  if (!resumed) await begin("single/open", { path: fresh });
}

// A connection file that is opened anywhere comes up here.
onChange(() => {
  const paths = store.state.files.filter((file) => file.role === "connection").map((file) => file.path);
  const fresh = paths.find((path) => !seen?.has(path));
  const isFirst = !seen;
  seen = new Set(paths);
  bringUp(fresh, isFirst);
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
    if (editor?.node.isConnected) return;
    if (base) work(base);
    else await showStart();
  },
};

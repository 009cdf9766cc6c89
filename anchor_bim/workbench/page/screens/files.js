// The first screen: open files, and see which are open and where things are saved.

import { element, quiet, titled } from "../../../outputs/html/elements.js";
import { openFiles, openNamed } from "../dropping.js";
import { button, card, choose, fill, primary, tell } from "../parts.js";
import { ask } from "../request.js";
import { save } from "../saving.js";
import { act, go, store } from "../store.js";

const ROLES = { model: "Model", table: "Load table", connection: "Connection file", product: "Product file" };

function dropZone(state) {
  const input = element("input", {
    type: "file",
    multiple: "",
    hidden: "",
    change: () =>
      openFiles([...input.files]).finally(() => {
        input.value = "";
      }),
  });
  return element(
    "div",
    { class: "drop-zone" },
    element("h2", {}, state.files.length > 0 ? "Add a model or a load table" : "Check every anchor in a model"),
    element(
      "p",
      {},
      "Drop an IFC export from Tekla or Revit anywhere on this page, with any load tables and a project file.",
    ),
    element(
      "div",
      { class: "buttons" },
      primary("Choose files…", () => input.click()),
      state.files.length === 0 &&
        button("Try the sample", () =>
          openNamed("files/sample").then(() =>
            tell(`The sample was copied to ${store.state.folder}. Change whatever you like.`),
          ),
        ),
      state.files.length === 0 && button("One connection, without a model", () => go("single")),
    ),
    element(
      "p",
      { class: "quiet" },
      `Nothing leaves this computer. A dropped file may have up to ${state.largest_upload / 2 ** 20} MB.`,
    ),
    input,
  );
}

async function closeJob() {
  const { project } = store.state;
  const answers = { discard: "Discard them", save: "Save" };
  const answer = project.has_edits
    ? await choose("Unsaved edits", `${project.name} has edits that are not saved.`, answers)
    : "close";
  if (answer && (answer !== "save" || (await save()))) await act("files/leave", { discard: answer === "discard" });
}

function jobList(jobs, hasJob) {
  const entry = ({ name, title, files, unsaved }) =>
    card([title, quiet(unsaved ? "has unsaved edits" : name)], files.join(", "), false, () =>
      openNamed("files/open", { names: [name] }),
    );
  return titled(
    hasJob ? "Other jobs in this folder" : "Jobs in this folder",
    element("div", { class: "jobs" }, jobs.map(entry)),
  );
}

function openList({ files, project }) {
  const row = (role, name, path, end) =>
    element(
      "tr",
      {},
      [role, element("b", {}, name), quiet(path), end].map((cell) => element("td", {}, cell)),
    );
  return titled(
    "Open files",
    element(
      "table",
      { class: "files" },
      element(
        "tbody",
        {},
        files.map(({ role, name, path, gone }) =>
          row(
            ROLES[role],
            name,
            gone ? `Not found: ${path}` : path,
            button("Close", () => act("files/close", { path }), { "aria-label": `Close ${name}` }),
          ),
        ),
        row(
          "Project file",
          project.name,
          project.on_disk ? project.path : `Save will write ${project.path}`,
          button("Close the job", closeJob),
        ),
      ),
    ),
  );
}

/** @type {import("../types.js").Screen} */
export default {
  id: "files",
  title: "Files",
  offered: () => true,
  async show(host, state) {
    const { jobs, names: nearby } = await ask("files/nearby");
    fill(
      host,
      element(
        "div",
        { class: "page" },
        dropZone(state),
        (state.files.length > 0 || state.project.on_disk) && openList(state),
        jobs.length > 0 && jobList(jobs, state.files.length > 0),
        titled(
          "Working folder",
          element("p", {}, element("code", {}, state.folder)),
          element(
            "p",
            { class: "quiet" },
            "Dropped files are copied here, and the project file and the outputs are written here. " +
              "To work in another folder, start with ",
            element("code", {}, "anchor-bim open"),
            " and the path of a model there.",
          ),
          nearby.length > 0 &&
            element(
              "div",
              { class: "buttons" },
              nearby.map((name) => button(`Open ${name}`, () => openNamed("files/open", { names: [name] }))),
            ),
        ),
      ),
    );
  },
};

// The title block, every output, and the command that gives the same results.

import { banner, element, quiet, titled } from "../../../outputs/html/elements.js";
import { form, settleForms } from "../form.js";
import { button, choose, fill, primary } from "../parts.js";
import { whileWorking } from "../progress.js";
import { address, ask } from "../request.js";
import { save } from "../saving.js";
import { act, store } from "../store.js";

const OPTIONS = {
  suggest: "Suggest the smallest change that cures each failure",
  governing: "In the tables and the JSON, list only the load cases that govern",
};
const options = {};
const written = new Map();

export async function download(name) {
  const response = await fetch(address("api/export/download"), {
    method: "POST",
    body: JSON.stringify({ name }),
    referrer: "",
    referrerPolicy: "same-origin",
  });
  if (!response.ok) throw new Error((await response.json()).error);
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function write(format) {
  try {
    return await act("export/write", { format, ...options });
  } catch (error) {
    if (error.kind !== "AlreadyThere") throw error;
    const conflict = await choose("Replace the file?", error.message, { both: "Keep both", replace: "Replace" });
    return conflict && act("export/write", { format, ...options, conflict });
  }
}

async function exportAs(host, format) {
  if (!(await settleForms())) return;
  if (!store.state.project.blank && !(await save())) return;
  const names = await write(format);
  if (names) written.set(format, { names, revision: store.state.revision });
  await show(host, store.state);
}

function row(host, { name, title, use }, state) {
  const done = written.get(name);
  const outdated = done && done.revision !== state.revision;
  return element(
    "tr",
    {},
    element(
      "td",
      {},
      element("b", {}, title),
      " ",
      quiet(use),
      done?.names.map((file) =>
        element(
          "div",
          { class: "written", role: "status" },
          outdated ? "Written before your last change: " : "✓ Written: ",
          element("button", { type: "button", title: "Download a copy", click: () => download(file) }, file),
        ),
      ),
    ),
    element(
      "td",
      {},
      (name === "pdf" ? primary : button)("Export", () => whileWorking(() => exportAs(host, name)), {
        "aria-label": `Export ${title}`,
      }),
    ),
  );
}

async function show(host, state) {
  const { fields, formats, command } = await ask("export/page");
  const option = ([name, words]) =>
    element(
      "label",
      { class: "option" },
      element("input", {
        type: "checkbox",
        ...(options[name] && { checked: "" }),
        change: (event) => {
          options[name] = event.target.checked;
        },
      }),
      words,
    );
  const copy = button("Copy the command", () =>
    navigator.clipboard.writeText(command).then(() => {
      copy.textContent = "Copied";
    }),
  );
  fill(
    host,
    element(
      "div",
      { class: "page two" },
      element(
        "div",
        {},
        element("h2", {}, "Title block"),
        element(
          "div",
          { class: "terse" },
          form(fields, (values) => act("export/title_block", { values }), { kept: true }),
        ),
        titled(
          "The same check without this page",
          element(
            "p",
            { class: "quiet" },
            state.project.unsaved
              ? "Once you have saved, this gives the same results."
              : "This gives the same results.",
          ),
          element(
            "pre",
            { id: "command" },
            command
              .split(/( --\w+ )/)
              .map((part, index) => (index % 2 ? [" ", element("b", {}, part.trim()), " "] : part)),
          ),
          copy,
        ),
      ),
      element(
        "div",
        {},
        element("h2", {}, "Outputs"),
        state.run.status !== "pass" &&
          banner(
            state.run.status,
            state.run.status === "fail"
              ? "Not every connection passes, and the outputs say so."
              : "The check is not complete, and the outputs say so.",
          ),
        element(
          "p",
          { class: "quiet" },
          "Export saves the project first, and writes into ",
          element("code", {}, state.folder),
        ),
        element(
          "table",
          { class: "outputs" },
          element(
            "tbody",
            {},
            formats.map((format) => row(host, format, state)),
          ),
        ),
        Object.entries(OPTIONS).map(option),
      ),
    ),
  );
}

/** @type {import("../types.js").Screen} */
export default { id: "export", title: "Export", offered: (state) => state.run, show };

// The title block, every output, and the command that gives the same results.

import { banner, element, quiet, titled } from "../../../outputs/html/elements.js";
import { form } from "../form.js";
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
  if (!(await save())) return;
  await write(format);
  await show(host, store.state);
}

function row(host, { name, title, use, written }) {
  return element(
    "tr",
    {},
    element(
      "td",
      {},
      element("b", {}, title),
      " ",
      quiet(use),
      written.map(({ name: file, current }) =>
        element(
          "div",
          { class: current ? "written" : "written outdated", role: "status" },
          current ? "✓ Written: " : "⚠ Out of date, written before your last change: ",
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
  const { fields, formats, command, since_export: since } = await ask("export/page");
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
          form("title block", fields, (values) => act("export/title_block", { values })),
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
        since.map((line) => element("p", { class: "hint" }, line)),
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
            formats.map((format) => row(host, format)),
          ),
        ),
        Object.entries(OPTIONS).map(option),
      ),
    ),
  );
}

/** @type {import("../types.js").Screen} */
export default { id: "export", title: "Export", offered: (state) => state.run, show };

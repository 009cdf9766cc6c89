// What holds for the whole job, the rules that the forms have written, the notes of the run, and the file's text.

import { element, pairs } from "../../../outputs/html/elements.js";
import { titleView } from "../../../outputs/html/sheet.js";
import { allFields } from "../all-fields.js";
import { form, settleForms } from "../form.js";
import { button, card, fill } from "../parts.js";
import { whileWorking } from "../progress.js";
import { ask } from "../request.js";
import { act, store } from "../store.js";

async function defaults() {
  return [
    element(
      "p",
      { class: "quiet" },
      "These hold wherever the model and your values for single connections say nothing else.",
    ),
    form("defaults", allFields(await ask("project/defaults")), (values) => act("project/apply", { values })),
  ];
}

async function rules({ revision }) {
  const all = await ask("project/rules");
  return [
    element(
      "p",
      { class: "quiet" },
      all.length > 0
        ? "What you enter for some connections is kept as a rule. A later rule beats an earlier one."
        : "There are none yet.",
    ),
    all.map(({ matches, values }, rule) =>
      element(
        "section",
        { class: "rule" },
        element(
          "div",
          { class: "title" },
          element("b", {}, `Rule ${rule + 1}`),
          element("span", {}, `for ${matches}`),
          button("Remove", () => act("project/remove_rule", { revision, rule }), {
            "aria-label": `Remove rule ${rule + 1}`,
          }),
        ),
        pairs(values),
      ),
    ),
  ];
}

async function notes() {
  return titleView(await ask("connections/notes"));
}

async function text({ project }) {
  const area = element("textarea", { name: "text", spellcheck: "false", "aria-label": "Text of the project file" });
  area.value = await ask("project/text");
  area.dataset.entered = area.value;
  return [
    element(
      "p",
      { class: "quiet" },
      "Save writes this to ",
      element("code", {}, project.path),
      ". You need not edit it.",
    ),
    form("text", area, () => act("project/rewrite", { text: area.value })),
  ];
}

/** @type {[title: string, about: string, content: (state: import("../types.js").State) => Promise<unknown>][]} */
const PARTS = [
  ["Design basis", "method, units and defaults", defaults],
  ["Rules", "what was entered, and for which connections", rules],
  ["Notes", "how the models and tables were read", notes],
  ["Project file", "the same as text", text],
];

async function show(host, state) {
  const parts = state.run ? PARTS : PARTS.slice(-1);
  const [title, , content] = parts.find(([name]) => name === store.parts.project) ?? parts[0];
  const pick = (part) => async () => {
    if (!(await settleForms(true))) return;
    store.parts.project = part[0];
    await whileWorking(() => show(host, state));
  };
  fill(
    host,
    element(
      "div",
      { class: "split narrow-side" },
      element(
        "div",
        { class: "side cards" },
        parts.map((part) => card(part[0], part[1], part[0] === title, pick(part))),
      ),
      element("div", { class: "pane" }, content !== notes && element("h2", {}, title), await content(state)),
    ),
  );
}

/** @type {import("../types.js").Screen} */
export default { id: "project", title: "Project", offered: (state) => state.run || !state.project.blank, show };

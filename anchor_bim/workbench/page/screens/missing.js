// A short list of what is missing, with a form for each item.

import { element, prose, quiet } from "../../../outputs/html/elements.js";
import { folded } from "../all-fields.js";
import { fieldRow, form, settleForms } from "../form.js";
import { loadRows, withoutLoads } from "../load-rows.js";
import { questionsPane } from "../open-values.js";
import { button, card, counted, fill, primary } from "../parts.js";
import { whileWorking } from "../progress.js";
import { ask } from "../request.js";
import { act, go, store } from "../store.js";

const side = element("div", { class: "side cards" });
const pane = element("div", { class: "pane" });
const JOB = { ids: [] };
const QUESTIONS = { ids: [] };
let listing;
let current;
let asked;

const lines = (texts) =>
  element(
    "ul",
    {},
    texts.map((text) => element("li", {}, prose(text))),
  );

function jobPane() {
  const submit = async (values) => {
    current = listing.open.length > 0 ? JOB : (listing.tasks[0] ?? QUESTIONS);
    const method = listing.job.find((field) => field.key === "method"); // going on confirms the one that is shown
    await act("project/apply", {
      values: { ...(method && { method: method.choices.find(([, words]) => words === method.current)[0] }), ...values },
    });
  };
  return [
    element("h2", {}, "The whole job"),
    listing.open.length > 0 && [
      lines(listing.open),
      element(
        "div",
        { class: "buttons" },
        store.state.files.some((file) => file.role === "table") && button("See the load tables", () => go("loads")),
        button("See the rules", () => go("project")),
        button("Add a file", () => go("files")),
      ),
    ],
    listing.job.length > 0 && [
      element("p", { class: "quiet" }, "These hold for every connection for which the model says nothing else."),
      form("job", listing.job, submit, { label: "Apply and go on" }),
    ],
  ];
}

async function taskPane({ kind, ids, names }) {
  const { sections, loads, other } = await ask("missing/form", { ids });
  const typed = loads && loadRows(loads);
  const section = ({ title, fields, folded: shut }) =>
    shut ? folded(title, fields.map(fieldRow)) : [title && element("h3", {}, title), fields];
  const submit = (values) => act("values/apply", { ids, values: withoutLoads(values), loads: typed?.rows() ?? null });
  const needed = sections.filter((each) => !each.title);
  return [
    element(
      "div",
      { class: "title" },
      element("h2", {}, kind),
      button("Show in the model", () => go("connections", ids)),
    ),
    element(
      "p",
      { class: "quiet" },
      `${counted(ids.length, "connection")}: ${names.join(", ")}${ids.length > names.length ? " and more" : ""}`,
    ),
    other.length > 0 &&
      element(
        "div",
        { class: "hint" },
        element("b", {}, "No value here settles this"),
        lines(other.map(([text, count]) => (count < ids.length ? `${text} (${count} of them)` : text))),
      ),
    (sections.length > 0 || typed) &&
      form(
        `missing ${ids.toSorted()}`,
        [
          needed.map(section),
          typed && [
            element("h3", {}, "Loads"),
            element(
              "p",
              {},
              ids.length > 1 ? "Type loads that hold for each of them, " : "Type its loads, ",
              "or drop a table of reactions on this page.",
            ),
            typed.node,
          ],
          sections.filter((each) => each.title).map(section),
        ],
        submit,
        { label: ids.length > 1 ? `Apply to ${counted(ids.length, "connection")}` : "Apply" },
      ),
  ];
}

function donePane() {
  const { run } = store.state;
  return [
    element("h2", {}, "Nothing is missing"),
    element(
      "p",
      {},
      run.unresolved > 0
        ? "Some things in the model may be fixings, and are not checked yet."
        : run.counts.fail
          ? `${counted(run.counts.fail, "connection")} ${run.counts.fail > 1 ? "fail" : "fails"}.`
          : "Every connection passes.",
    ),
    element(
      "div",
      { class: "buttons" },
      run.unresolved > 0 && primary("Look at them", () => go("unresolved")),
      (run.unresolved > 0 ? button : primary)("See the results", () => go("connections", [])),
      button("Go to Export", () => go("export")),
    ),
  ];
}

function paneOf(entry) {
  if (entry === JOB) return jobPane();
  if (entry === QUESTIONS) return questionsPane(listing.questions);
  return entry ? taskPane(entry) : donePane();
}

async function showCurrent() {
  const { job, open, tasks, questions } = listing;
  const pick = (task) => async () => {
    if (!(await settleForms(true))) return;
    current = task;
    await whileWorking(showCurrent);
  };
  const shown = current;
  fill(
    side,
    job.length + open.length > 0 &&
      card(
        "The whole job",
        [
          ...job.map((field) => field.label.toLowerCase()),
          ...(open.length > 0 ? [counted(open.length, "open point")] : []),
        ].join(", "),
        current === JOB,
        pick(JOB),
      ),
    tasks.map((task) =>
      card(
        [task.kind, quiet(counted(task.ids.length, "connection"))],
        task.lacks.join(", ") || "needs more than a value",
        task === current,
        pick(task),
      ),
    ),
    questions.length > 0 &&
      card(
        ["Questions", quiet(String(questions.length))],
        questions.map((each) => each.title.toLowerCase()).join(", "),
        current === QUESTIONS,
        pick(QUESTIONS),
      ),
  );
  store.parts.missing = shown === QUESTIONS ? "questions" : shown?.ids;
  const content = await paneOf(shown);
  if (shown !== current) return;
  fill(pane, content);
  pane.scrollTop = 0;
}

/** @type {import("../types.js").Screen} */
export default {
  id: "missing",
  title: "Missing",
  offered: (state) => state.run,
  badge: (state) => state.run.tasks,
  async show(host) {
    if (!host.firstChild) host.append(element("div", { class: "split narrow-side" }, side, pane));
    listing = await ask("missing/list");
    const { job, open, tasks, questions } = listing;
    const holding = (ids) => tasks.find((task) => task.ids.some((id) => ids.includes(id)));
    const isOpen = tasks.length + questions.length > 0;
    const jobFirst = open.length > 0 || (job.length > 0 && isOpen);
    const wanted = asked === store.chosen ? [] : store.chosen;
    const last = store.parts.missing;
    asked = store.chosen;
    if (jobFirst && (current === JOB || !(current || last?.length))) current = JOB;
    else if (questions.length > 0 && last === "questions" && !holding(wanted)) current = QUESTIONS;
    else current = holding(wanted) ?? holding(Array.isArray(last) ? last : []) ?? tasks[0];
    if (!current && questions.length > 0) current = QUESTIONS;
    if (!current && open.length > 0) current = JOB;
    await showCurrent();
  },
};

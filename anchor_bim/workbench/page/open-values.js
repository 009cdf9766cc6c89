// The questions about values that were left out and that decide a verdict, all in one form.

import { element, quiet } from "../../outputs/html/elements.js";
import { form } from "./form.js";
import { button, counted } from "./parts.js";
import { act, go, store } from "./store.js";

function scopeOf({ title, ids, is_local: isLocal }) {
  const some = `only the ${counted(ids.length, "connection")} that it decides`;
  return element(
    "select",
    { "aria-label": `${title} holds for` },
    new Option("the whole job", ""),
    new Option(some, "some", false, isLocal),
  );
}

function visit(screen, part, ids) {
  store.parts[screen] = part;
  return go(screen, ids);
}

function ways({ ids, fields, has_table: hasTable }, scope) {
  if (fields.length === 0 && hasTable)
    return button("Answer under Load tables, Cases", () => visit("loads", "cases", ids));
  if (fields.length === 0)
    return button("Answer in the table of loads", () => visit("connections", "Loads", ids.slice(0, 1)));
  return [
    "This holds for",
    scope,
    ids.length > 1 && button("Answer one by one", () => visit("connections", "Values", ids.slice(0, 1))),
  ];
}

function section(question, scope) {
  const { title, text, ids, names, fields } = question;
  const whose = `${counted(ids.length, "connection")}: ${names.join(", ")}${ids.length > names.length ? " and more" : ""}`;
  return [
    element("h3", {}, title, " ", quiet(whose)),
    element("p", { class: "hint" }, text),
    fields,
    element("div", { class: "buttons scope" }, ways(question, scope)),
  ];
}

export function questionsPane(questions) {
  const scopes = questions.map(scopeOf);
  const answerTo = (values, { ids, fields }, index) => ({
    ids: scopes[index].value ? ids : null,
    values: Object.fromEntries(fields.filter(({ key }) => key in values).map(({ key }) => [key, values[key]])),
  });
  const submit = (values) =>
    act("missing/answer", { answers: questions.map((each, index) => answerTo(values, each, index)) });
  return [
    element("h2", {}, "Questions"),
    element(
      "p",
      { class: "quiet" },
      "These values are not stated, so each was tried at both ends. Only those that decide a verdict are asked.",
    ),
    form(
      "questions",
      questions.map((each, index) => section(each, scopes[index])),
      submit,
      { label: "Answer" },
    ),
  ];
}

// Try a change on a connection of the model. A trial stays in the page until it is kept as a proposal.

import { element, quiet, verdict } from "../../../outputs/html/elements.js";
import { button, fill, primary } from "../parts.js";
import { ask } from "../request.js";
import { act, go, store } from "../store.js";
import { Editor } from "../trial/editor.js";

const trials = new Map();

function trialOf(id, base) {
  const lines = element("ul", { class: "changes", "aria-label": "Changes" });
  const note = element("input", {
    placeholder: "Note for the modeller (optional)",
    "aria-label": "Note for the modeller",
  });
  const keep = primary("Keep as proposal", async () => {
    await act("trial/keep", { id, changes: editor.changes, note: note.value });
    note.value = "";
  });
  const reset = button("Back to as drawn", () => editor.replace({}));
  const keeping = element("div", { hidden: "" }, lines, note, element("div", { class: "buttons" }, keep, reset));
  const kept = element("div", { class: "proposals" });
  const editor = new Editor(
    "trial",
    base,
    { id },
    {},
    {
      open: ["anchor", "plate"],
      aside: element("div", { class: "keeping" }, keeping, kept),
      answered(answer) {
        keeping.hidden = Object.keys(editor.changes).length === 0;
        keep.disabled = !answer.lines?.length;
        fill(
          lines,
          answer.lines?.map((line) => element("li", {}, line)),
        );
      },
    },
  );
  return { editor, kept };
}

function keptRow(id, editor, proposal, number) {
  return element(
    "div",
    { title: [proposal.note, ...proposal.lines, proposal.outcome].filter(Boolean).join("\n") },
    element("span", {}, `Proposal ${number}`, proposal.note && quiet(`: ${proposal.note}`)),
    verdict(proposal.status),
    button("Show", () => editor.replace(proposal.changes), { class: "link", "aria-label": `Show proposal ${number}` }),
    button("Remove", () => act("trial/remove", { id, place: proposal.place }), {
      class: "link",
      "aria-label": `Remove proposal ${number}`,
    }),
  );
}

/** @type {import("../types.js").Screen} */
export default {
  id: "trial",
  title: "Try a change",
  offered: (state) => state.run?.connections > 0,
  async show(host) {
    const connections = await ask("trial/connections");
    const { id } = connections.find((each) => each.id === store.chosen[0]) ?? connections[0];
    const base = await ask("trial/start", { id });
    const key = `${base.units} ${id}`;
    if (trials.has(key)) trials.get(key).editor.rebase(base);
    else trials.set(key, trialOf(id, base));
    const { editor, kept } = trials.get(key);
    const wasChoosing = document.activeElement?.id === "trial-connection";
    fill(
      kept,
      base.kept.length > 0 && element("p", { class: "quiet" }, "Kept in the project, for the BCF"),
      base.kept.map((proposal, index) => keptRow(id, editor, proposal, index + 1)),
    );
    const picker = element(
      "select",
      { id: "trial-connection", change: () => go("trial", [picker.value]) },
      connections.map((each) => new Option(`${each.name} (${each.status})`, each.id, false, each.id === id)),
    );
    fill(
      host,
      element(
        "div",
        { class: "trial-top" },
        element("label", {}, "Connection", picker),
        element(
          "span",
          { class: "quiet said" },
          "What you try here is a proposal. The model and its verdict stay as drawn.",
        ),
        editor.pages,
      ),
      editor.node,
    );
    if (wasChoosing) picker.focus();
  },
};

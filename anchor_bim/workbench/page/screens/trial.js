// Try a change on a connection of the model. A trial stays in the page until it is kept as a proposal.

import { element, quiet, verdict } from "../../../outputs/html/elements.js";
import { button, fill, primary } from "../parts.js";
import { ask } from "../request.js";
import { act, go, store } from "../store.js";
import { Editor } from "../trial/editor.js";
import { noteTyping, typing } from "../typing.js";

/** @type {Map<string, Trial>} */
const trials = new Map();
const same = (a, b) => JSON.stringify(Object.entries(a).toSorted()) === JSON.stringify(Object.entries(b).toSorted());

// The editor of one connection, with the proposals that are kept for it.
class Trial {
  /** The place in the project of the proposal that is being changed, if any. */
  place = null;

  constructor(key, id, base) {
    this.key = key;
    this.id = id;
    this.lines = element("ul", { class: "changes", "aria-label": "Changes" });
    this.note = element("input", {
      placeholder: "Note for the modeller (optional)",
      "aria-label": "Note for the modeller",
    });
    this.update = primary("Update the proposal", () => this.keep(this.place));
    this.add = primary("Keep as proposal", () => this.keep(null));
    const reset = button("Back to as drawn", () => this.take({ place: null, note: "", changes: {} }));
    this.keeping = element(
      "div",
      { hidden: "" },
      this.lines,
      this.note,
      element("div", { class: "buttons" }, this.update, this.add, reset),
    );
    this.kept = element("div", { class: "proposals" });
    this.editor = new Editor("trial", base, { id }, typing.trials[key] ?? {}, {
      open: ["anchor", "plate"],
      aside: element("div", { class: "keeping" }, this.keeping, this.kept),
      answered: (answer) => this.follow(answer),
    });
  }

  follow({ lines = [] }) {
    const { changes, base } = this.editor;
    const isKept = base.kept.some((each) => same(each.changes, changes) || `${each.lines}` === `${lines}`);
    noteTyping("trials", this.key, isKept ? {} : changes);
    this.keeping.hidden = Object.keys(changes).length === 0;
    this.update.hidden = this.place === null;
    this.update.disabled = this.add.disabled = lines.length === 0;
    this.add.textContent = this.place === null ? "Keep as proposal" : "Keep as another";
    this.add.classList.toggle("primary", this.place === null);
    fill(
      this.lines,
      lines.map((line) => element("li", {}, line)),
    );
  }

  async keep(place) {
    const { changes, base } = this.editor;
    await act("trial/keep", { id: this.id, changes, note: this.note.value, place, revision: base.revision });
    this.place = place ?? this.editor.base.kept.at(-1).place;
    this.editor.changed(true);
  }

  take({ place, note, changes }) {
    this.place = place;
    this.note.value = note;
    this.editor.replace(changes);
  }

  // A list of proposals that has changed in length may have another one in the place that is being changed.
  rebase(base) {
    const places = (each) => `${each.kept.map(({ place }) => place)}`;
    if (places(base) !== places(this.editor.base)) this.place = null;
    this.editor.rebase(base);
  }

  row(proposal, number) {
    const remove = () =>
      act("trial/remove", { id: this.id, place: proposal.place, revision: this.editor.base.revision });
    return element(
      "div",
      { title: [proposal.note, ...proposal.lines, proposal.outcome].filter(Boolean).join("\n") },
      element("span", {}, `Proposal ${number}`, proposal.note && quiet(`: ${proposal.note}`)),
      verdict(proposal.status),
      button("Show", () => this.take(proposal), { class: "link", "aria-label": `Show proposal ${number}` }),
      button("Remove", remove, { class: "link", "aria-label": `Remove proposal ${number}` }),
    );
  }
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
    const key = `${store.state.project.name} ${base.units} ${id}`;
    if (trials.has(key)) trials.get(key).rebase(base);
    else trials.set(key, new Trial(key, id, base));
    const trial = trials.get(key);
    const { editor, kept } = trial;
    const wasChoosing = document.activeElement?.id === "trial-connection";
    fill(
      kept,
      base.kept.length > 0 && element("p", { class: "quiet" }, "Kept in the project, for the BCF"),
      base.kept.map((proposal, index) => trial.row(proposal, index + 1)),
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

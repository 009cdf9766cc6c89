// The shell: the bar at the top, the tabs, and the notices that concern the whole job.

import { byId, element, verdict } from "../../outputs/html/elements.js";
import "./dropping.js";
import { settleForms, typedForms } from "./form.js";
import { button, counted, fill, notice, tell } from "./parts.js";
import { pause, whileWorking } from "./progress.js";
import { askQuestion } from "./questions.js";
import { ask } from "./request.js";
import { save } from "./saving.js";
import { screens } from "./screens.js";
import { act, go, onChange, refresh, store } from "./store.js";
import { isTyping, keepPlaceOf, recallTyping } from "./typing.js";

/** @import { State } from "./types.js" */

const hosts = new Map(
  screens.map((screen) => [screen, element("div", { class: "screen", id: `screen-${screen.id}`, hidden: "" })]),
);
const tabs = new Map(
  screens.map((screen) => [screen, element("button", { type: "button", click: () => leaveFor(screen.id) })]),
);
let shown = "";
let recalled = "";

function leaveFor(id) {
  tell("");
  return go(id);
}

/** @param {State} state */
function showTop({ run, project }) {
  document.title = `${project.has_edits ? "* " : ""}${run ? `${run.name} - ` : ""}anchor-bim`;
  byId("job").textContent = run?.name ?? "";
  const counts =
    run &&
    ["fail", "incomplete", "pass"]
      .filter((status) => run.counts[status])
      .map((status) => `${run.counts[status].toLocaleString("en")} ${status}`);
  fill(
    byId("tally"),
    run && [
      element("span", { class: `pill ${run.status}` }, verdict(run.status)),
      counted(run.connections, "connection"),
      counts.length > 0 && `: ${counts.join(", ")}`,
      run.unresolved > 0 && "; fixings unresolved",
    ],
  );
  Object.assign(byId("undo"), { disabled: !project.undo, title: `${project.undo} (Ctrl+Z)` });
  Object.assign(byId("redo"), { disabled: !project.redo, title: `${project.redo} (Ctrl+Y)` });
}

function showSaved() {
  if (!store.state) return;
  const { project } = store.state;
  const hasEdits = project.has_edits || typedForms().length > 0;
  const unsaved = hasEdits || project.unsaved;
  const stored = project.unsaved ? "Job not saved yet" : project.on_disk && "Saved";
  byId("saved").textContent = hasEdits ? "Unsaved edits" : stored || "";
  Object.assign(byId("save"), {
    disabled: !unsaved,
    className: unsaved ? "button primary" : "button",
    title: `${project.path} (Ctrl+S)`,
  });
}

/** @param {State} state */
function showNotices({ problem, run, changed_files: changed, project }) {
  notice(
    "problem",
    "fail",
    run && store.screen === "loads" ? "" : problem,
    run ? button("Settle it under Load tables", () => go("loads")) : button("Check again", () => act("job/recheck")),
    button("See the files", () => go("files")),
  );
  notice(
    "changed",
    "incomplete",
    changed.length > 0 && `${changed.join(", ")} changed on disk. The results are for what was read before.`,
    button("Read again", readAgain),
  );
  notice(
    "project",
    "incomplete",
    project.changed_on_disk && `${project.name} changed on disk. The results are for the project as it is here.`,
    button("Take the file's version", () => act("job/save", { conflict: "reload" })),
  );
}

/** @param {State} state */
async function showScreen(state) {
  const offered = screens.filter((screen) => screen.offered(state));
  const current =
    offered.find((screen) => screen.id === store.screen) ??
    offered.find((screen) => screen.id === "connections") ??
    offered[0];
  store.screen = current.id;
  for (const [screen, tab] of tabs) {
    tab.hidden = !offered.includes(screen);
    const badge = !tab.hidden && screen.badge?.(state);
    fill(tab, screen.title, badge && element("span", { class: "badge" }, String(badge)));
    tab.setAttribute("aria-current", screen === current ? "page" : "false");
    hosts.get(screen).hidden = screen !== current;
  }
  const wanted = JSON.stringify([current.id, state.revision, store.chosen, state.files, state.changed_files, recalled]);
  if (wanted === shown) return;
  shown = wanted;
  await current.show(hosts.get(current), state);
}

async function readAgain() {
  await act("job/reread");
  if (store.state.earlier) await go("changes");
}

/**
 * Once a job is open and no question stands, go back to what was being typed when the server last ended.
 * @param {State} state
 */
async function resumeTyping({ run, question, project }) {
  if (!run || question || recalled === project.path) return;
  recalled = project.path;
  const place = await recallTyping();
  if (!place) return;
  Object.assign(store, place);
  tell("What you were typing when the workbench ended is back. It is not applied yet.", "incomplete");
}

// In a field that is being typed in, Ctrl+Z and Ctrl+Y are the browser's.
function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.defaultPrevented || document.querySelector("dialog[open]")) return;
  const id = { s: "save", z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
  const { value, dataset } = event.target;
  const isTyped = event.target.matches("input, textarea") && value !== dataset.entered;
  if (!id || (isTyped && id !== "save")) return;
  event.preventDefault();
  byId(id).click();
}

async function start() {
  keepPlaceOf(() => ({ screen: store.screen, chosen: store.chosen, parts: store.parts }));
  fill(byId("tabs"), [...tabs.values()]);
  fill(byId("screen"), [...hosts.values()]);
  onChange(async () => {
    showTop(store.state);
    showNotices(store.state);
    askQuestion();
    await resumeTyping(store.state);
    await showScreen(store.state).finally(showSaved);
  });
  for (const name of ["input", "change", "click"]) addEventListener(name, showSaved);
  for (const id of ["undo", "redo"]) {
    byId(id).className = "button";
    byId(id).addEventListener("click", async () => (await settleForms(true)) && act(`job/${id}`));
  }
  byId("save").addEventListener("click", save);
  addEventListener("keydown", shortcut);
  addEventListener("beforeunload", (event) => (store.state?.project.has_edits || isTyping()) && event.preventDefault());
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    tell(event.reason.message, "fail");
    if (event.reason.name !== "Error") console.error(event.reason);
  });
  await whileWorking(async () => {
    while (await ask("job/progress")) await pause(150);
    await refresh();
  });
  addEventListener("focus", refresh);
}

start();

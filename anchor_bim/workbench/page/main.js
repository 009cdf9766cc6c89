// The shell: the bar at the top, the tabs, and the notices that concern the whole job.

import { byId, element, verdict } from "../../outputs/html/elements.js";
import "./dropping.js";
import { settleForms, typedForms } from "./form.js";
import { button, counted, fill, notice, tell } from "./parts.js";
import { pause, whileWorking } from "./progress.js";
import { ask } from "./request.js";
import { save } from "./saving.js";
import { screens } from "./screens.js";
import { act, go, onChange, refresh, store } from "./store.js";

/** @import { State } from "./types.js" */

const hosts = new Map(
  screens.map((screen) => [screen, element("div", { class: "screen", id: `screen-${screen.id}`, hidden: "" })]),
);
const tabs = new Map(
  screens.map((screen) => [screen, element("button", { type: "button", click: () => leaveFor(screen.id) })]),
);
let shown = "";

function leaveFor(id) {
  tell("");
  return go(id);
}

/** @param {State} state */
function showTop({ run, project }) {
  document.title = `${project.unsaved ? "* " : ""}${run ? `${run.name} - ` : ""}anchor-bim`;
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
  const { project } = store.state;
  const unsaved = project.unsaved || typedForms().length > 0;
  byId("saved").textContent = unsaved ? "Unsaved edits" : project.on_disk ? "Saved" : "";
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
    button("Read again", () => act("job/reread")),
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
  const wanted = JSON.stringify([current.id, state.revision, store.chosen]);
  if (wanted === shown && !hosts.get(current).querySelector(".discarded")) return;
  shown = wanted;
  await current.show(hosts.get(current), state);
}

function shortcut(event) {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  const id =
    key === "s"
      ? "save"
      : event.target.matches("input, textarea")
        ? ""
        : { z: event.shiftKey ? "redo" : "undo", y: "redo" }[key];
  if (!id || event.defaultPrevented) return;
  event.preventDefault();
  byId(id).click();
}

async function start() {
  fill(byId("tabs"), [...tabs.values()]);
  fill(byId("screen"), [...hosts.values()]);
  onChange(async () => {
    showTop(store.state);
    showNotices(store.state);
    await showScreen(store.state).finally(showSaved);
  });
  for (const name of ["input", "change"]) addEventListener(name, showSaved);
  for (const id of ["undo", "redo"]) {
    byId(id).className = "button";
    byId(id).addEventListener("click", async () => (await settleForms(true)) && act(`job/${id}`));
  }
  byId("save").addEventListener("click", save);
  addEventListener("keydown", shortcut);
  addEventListener(
    "beforeunload",
    (event) => (store.state?.project.unsaved || typedForms().length > 0) && event.preventDefault(),
  );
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

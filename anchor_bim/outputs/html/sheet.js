// The calculation of one connection. The fields are those of the named tuples in content/.

import {
  banner,
  bullets,
  drawing,
  element,
  equation,
  math,
  pairs,
  prose,
  quiet,
  symbol,
  table,
  titled,
  titledTable,
  verdict,
} from "./elements.js";

function stepRow(line) {
  const working = line.formula && [
    equation(line.formula, line.symbols, "·"),
    line.numbers.length > 0 && equation(line.formula, line.numbers, "×"),
  ];
  return element(
    "tr",
    {},
    element("td", {}, math("math", symbol(line.symbol))),
    element("td", {}, working, line.note && element("div", { class: "quiet" }, prose(line.note))),
    element(
      "td",
      { class: "r" },
      line.formula ? element("b", {}, line.value) : line.value,
      line.also && quiet(` (${line.also})`),
    ),
    element("td", {}, line.clause),
  );
}

const stepsTable = (lines) =>
  element("div", { class: "wide" }, element("table", { class: "steps" }, element("tbody", {}, lines.map(stepRow))));

function working(check) {
  const outcome = `Demand / capacity = ${check.demand} / ${check.capacity} = ${check.utilisation} ${check.status === "pass" ? "≤" : ">"} 1`;
  return [
    check.lines.length > 0
      ? stepsTable(check.lines)
      : element(
          "p",
          { class: "quiet" },
          "This check does not govern its mode, and a report of this size leaves out its steps.",
        ),
    banner(check.status, outcome),
  ];
}

// The steps are set when the check is first opened.
function checkDetails(check, onOpen) {
  const summary = element(
    "summary",
    { click: () => details.open || onOpen() },
    element(
      "span",
      {},
      element("b", {}, check.title),
      " ",
      quiet([check.clause, check.where].filter(Boolean).join("; ")),
    ),
    quiet(`${check.demand} / ${check.capacity}`),
    element("b", { class: "r" }, check.utilisation),
    verdict(check.status),
  );
  const details = element("details", {}, summary);
  details.addEventListener("toggle", () => details.append(...working(check)), { once: true });
  return details;
}

/** @type {(label: string, id: string, change: (index: number) => unknown) => [HTMLElement, HTMLSelectElement]} */
function picker(label, id, change) {
  const select = element("select", { id, change: () => change(select.selectedIndex) });
  return [element("label", {}, label, select), select];
}

// The drawings and the checks of the chosen case, and a function that chooses.
function caseViews(sheet, key) {
  const drawings = element("div", { class: "drawings" });
  const calculation = element("div", { id: "calculation" });
  const [caseLabel, casePicker] = picker("Load case", "case", (index) => showCase(index));
  const [checkLabel, checkPicker] = picker("Check", "check", (index) => showCheck(index, true));
  casePicker.append(
    ...sheet.cases.map((each) => new Option(`${each.name} (${each.failure ? "no equilibrium" : each.utilisation})`)),
  );
  let shown;
  let sections;

  function showCheck(index, open) {
    const check = shown.checks[index];
    const drawn = check?.plan ? check : shown.checks.find((each) => each.plan);
    const [plan, section] = drawn ? [drawn.plan, drawn.section] : sheet.bare_views;
    const note = drawn && drawn !== check && `Drawn for ${drawn.title.toLowerCase()} (${drawn.where}).`;
    drawings.replaceChildren(...[plan, shown.drawing, ...shown.plate, section, key].map(drawing));
    if (note) drawings.prepend(element("div", { class: "quiet", style: "grid-column:1/-1" }, note));
    checkPicker.selectedIndex = index;
    if (!open || !check) return;
    for (const [other, details] of sections.entries()) details.open = other === index;
  }

  function showCase(index, title) {
    shown = sheet.cases[index];
    casePicker.selectedIndex = index;
    checkPicker.replaceChildren(
      ...shown.checks.map((c) => new Option(`${c.title} (${c.utilisation})${c.where && ": "}${c.where}`)),
    );
    sections = shown.checks.map((check, place) => checkDetails(check, () => showCheck(place, false)));
    calculation.replaceChildren(
      titled(`Load case ${shown.name}`, table(shown.load), shown.failure && banner("fail", shown.failure)),
      titled("Anchor forces", table(shown.forces), shown.bearing && element("p", {}, shown.bearing)),
      titled("Checks in this case", sections.length > 0 ? sections : quiet("None.")),
    );
    const place = shown.checks.findIndex((check) => (title ? check.title === title : check.plan));
    showCheck(Math.max(place, 0), true);
    if (!title && sections.length > 0) sections[0].open = true;
    return sections[place];
  }

  function showMode(title) {
    const index = sheet.cases.findIndex((each) => each.checks.some((check) => check.governs && check.title === title));
    showCase(index, title).scrollIntoView({ block: "start" });
  }

  showCase(0);
  return { figure: [element("div", { class: "pickers" }, caseLabel, checkLabel), drawings], calculation, showMode };
}

function bareViews({ bare_views: [plan, section, anchors] }, key) {
  return {
    figure: element("div", { class: "drawings" }, [plan, anchors, section, key].map(drawing)),
    calculation: null,
    showMode: null,
  };
}

export function sheetView(sheet, key) {
  const views = sheet.cases.length > 0 ? caseViews(sheet, key) : bareViews(sheet, key);
  return element(
    "article",
    {},
    element(
      "h2",
      {},
      sheet.name,
      " ",
      element("small", { class: "quiet" }, sheet.facts.find(([name]) => name === "Id")?.[1]),
    ),
    banner(sheet.status, sheet.headline),
    bullets("Failed", sheet.failures),
    bullets("Missing", sheet.missing),
    bullets("The model has to change", sheet.differences),
    bullets("Suggested change", sheet.suggestions),
    sheet.sizing.length > 0 && titled("Sizing", pairs(sheet.sizing)),
    views.figure,
    titledTable("Highest utilisation of each mode", sheet.summary, (row) => views.showMode(sheet.summary.rows[row][0])),
    element("p", { class: "quiet" }, sheet.scope),
    titledTable("Limits", sheet.limits),
    bullets("Assumptions", sheet.assumptions),
    sheet.load_steps?.length > 0 && titled("Derivation of the loads", stepsTable(sheet.load_steps)),
    views.calculation,
    titled(
      "Inputs",
      pairs(sheet.facts),
      table(sheet.inputs),
      element("p", { class: "quiet" }, `Left at their defaults — ${sheet.defaults}.`),
    ),
    titledTable("Anchors", sheet.anchors),
    titledTable("Loads as given", sheet.loads),
  );
}

export function titleView(title) {
  return element(
    "article",
    {},
    element("h2", {}, title.name),
    banner(title.status, title.tally),
    pairs(title.facts),
    bullets("Missing from the run as a whole", title.missing),
    title.unresolved.length > 0 &&
      titled(
        "Unresolved: these may be fixings, and are not checked",
        element(
          "ul",
          {},
          title.unresolved.map(({ line, rules }) =>
            element(
              "li",
              {},
              line,
              element(
                "details",
                {},
                element("summary", {}, "Rules for the project file"),
                element(
                  "pre",
                  { class: "rules" },
                  rules.map(([purpose, rule]) => `# ${purpose}\n${rule}`).join("\n\n"),
                ),
              ),
            ),
          ),
        ),
      ),
    bullets("Dismissed by the project's rules", title.dismissed),
    title.accounts.map((account) =>
      titled(account.title, pairs(account.facts), account.table.rows.length > 0 && table(account.table)),
    ),
    title.basis.length > 0 &&
      titled(
        "Design basis",
        title.basis.map(([name, lines]) => bullets(name, lines)),
      ),
    bullets("Notes", title.messages),
    titledTable("Input files", title.files),
    titled("Conventions", title.conventions),
  );
}

// Small builders. Text always enters the page as text nodes; only our own drawings are parsed as markup.

/** @typedef {"pass" | "fail" | "incomplete"} Status */
/** @typedef {Record<string, string | number | ((event: any) => unknown)>} Attributes A function is a listener. */
/** @typedef {{head: string[], align: string, rows: string[][]}} Table `align` has an l or an r for each column. */

/**
 * A new element. Lists of children are flattened, and those that are false or empty are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...any} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, String(value));
  }
  node.append(...children.flat(Infinity).filter(Boolean));
  return node;
}

/**
 * The element with this id. The caller knows its kind.
 * @type {(id: string) => any}
 */
export const byId = (id) => document.getElementById(id);

/**
 * The elements within `host` that match, as a list. The selector says their kind.
 * @type {(host: ParentNode, selector: string) => any[]}
 */
export const findAll = (host, selector) => [...host.querySelectorAll(selector)];

/**
 * The first element within `host` that matches, or null.
 * @type {(host: ParentNode, selector: string) => any}
 */
export const find = (host, selector) => host.querySelector(selector);

/** The element that has the keyboard. */
export const focused = () => /** @type {HTMLElement | null} */ (document.activeElement);

export const quiet = (...children) => element("span", { class: "quiet" }, children);
/** @param {Status} status */
export const verdict = (status) => element("b", { class: `verdict ${status}` }, status);
/** @type {(status: Status, text: string) => HTMLElement} */
export const banner = (status, text) => element("div", { class: `banner ${status}` }, verdict(status), text);
export const titled = (title, ...children) => element("section", {}, element("h3", {}, title), children);

/** @param {string} text What stands between backticks is set as code. */
export function prose(text) {
  const parts = text.split("`");
  return parts.length % 2 ? parts.map((part, index) => (index % 2 ? element("code", {}, part) : part)) : text;
}

/** @type {(title: string, lines: string[]) => HTMLElement | false} */
export function bullets(title, lines) {
  return (
    lines.length > 0 &&
    titled(
      title,
      element(
        "ul",
        {},
        lines.map((line) => element("li", {}, prose(line))),
      ),
    )
  );
}

/** @param {[string, string][]} facts */
export function pairs(facts) {
  return element(
    "dl",
    {},
    facts.map(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]),
  );
}

/**
 * @param {Table} content
 * @param {(row: number) => unknown} [choose] Called by a click on a row.
 */
export function table({ head, align, rows }, choose) {
  const content = (value, column) => {
    if (head[column] === "Verdict") return verdict(value);
    return choose && column === 0 ? element("button", { type: "button" }, value) : value;
  };
  const cells = (row) => row.map((value, column) => element("td", { class: align[column] }, content(value, column)));
  return element(
    "div",
    { class: choose ? "wide choices" : head.length < 6 && align.includes("r") ? "wide narrow" : "wide" },
    element(
      "table",
      {},
      element(
        "thead",
        {},
        element(
          "tr",
          {},
          head.map((name, column) => element("th", { class: align[column] }, name)),
        ),
      ),
      element(
        "tbody",
        {},
        rows.map((row, index) => element("tr", choose ? { click: () => choose(index) } : {}, cells(row))),
      ),
    ),
  );
}

export const titledTable = (title, data, choose) => data.rows.length > 0 && titled(title, table(data, choose));

/** @param {string} svg */
export function drawing(svg) {
  return document.importNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, true);
}

export function math(tag, ...children) {
  const node = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  node.append(...children);
  return node;
}

export function symbol(name) {
  if (typeof name === "string") return math("mn", name);
  const letters = [...name.base];
  const base =
    letters.length === 2 ? math("mrow", ...letters.map((letter) => math("mi", letter))) : math("mi", name.base);
  if (name.sup) return math("msubsup", base, math("mtext", name.sub), math("mn", name.sup));
  return name.sub ? math("msub", base, math("mtext", name.sub)) : base;
}

// The kinds of node are listed in content/formulas.py.
function formula([kind, ...parts], slots, times) {
  const inner = (node) => formula(node, slots, times);
  switch (kind) {
    case "slot":
      return symbol(slots[parts[0]]);
    case "number":
      return math("mn", parts[0]);
    case "times":
      return infix(times);
    case "sign":
      return infix(parts[0]);
    case "comma":
      return math("mtext", ",\u2002");
    case "row":
      return math("mrow", ...parts.map(inner));
    case "over":
      return math("mfrac", ...parts.map((part) => fullSize(inner(part))));
    case "power":
      return power(...parts.map(inner));
    case "root":
      return math("msqrt", inner(parts[0]));
    case "fence":
      return math("mrow", math("mo", parts[0]), inner(parts[2]), math("mo", parts[1]));
    default:
      return math("mtext", parts[0]);
  }
}

function power(base, exponent) {
  return base.localName === "msub" ? math("msubsup", ...base.children, exponent) : math("msup", base, exponent);
}

function infix(sign) {
  const node = math("mo", sign);
  node.setAttribute("form", "infix");
  return node;
}

function fullSize(node) {
  node.setAttribute("displaystyle", "true");
  return node;
}

// Browsers do not break mathematics over lines, so each term of the outer row is a piece of its own.
export function equation(node, slots, times) {
  const pieces = [math("math", infix("="))];
  for (const term of node[0] === "row" ? node.slice(1) : [node]) {
    if (term[0] === "times" || term[0] === "sign") pieces.push(math("math"));
    pieces.at(-1).append(formula(term, slots, times));
  }
  return element(
    "span",
    { style: "display:inline-block" },
    pieces.map((piece) => [piece, element("wbr", {})]),
  );
}

// The two dialogs of the product editor: pasting rows, and the record of who compared the data with the report.

import { element } from "../../../outputs/html/elements.js";
import { button, counted } from "../parts.js";

export const labelled = (label, control) => element("label", {}, element("span", {}, label), control);

// Show a form until `submit` has taken it without an error, or it is cancelled.
function dialogOf(title, children, action, submit) {
  const error = element("p", { class: "error", role: "alert" });
  async function send(event) {
    event.preventDefault();
    try {
      await submit(Object.fromEntries(new FormData(event.target)));
      dialog.close();
    } catch (refusal) {
      error.textContent = refusal.message;
    }
  }
  const buttons = [button("Cancel", () => dialog.close()), element("button", { class: "button primary" }, action)];
  const dialog = element(
    "dialog",
    { "aria-label": title, class: "product-dialog", close: () => dialog.remove() },
    element(
      "form",
      { submit: send },
      element("h2", {}, title),
      children,
      error,
      element("div", { class: "buttons" }, buttons),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
}

export function askForRows(take) {
  const about =
    "Copy whole rows from the report's PDF or a spreadsheet, with their symbols. The first time, include the rows " +
    "of diameters and depths. Afterwards, compare each cell with the report.";
  const area = element("textarea", { name: "text", rows: 12, required: "", "aria-label": "Copied rows", wrap: "off" });
  dialogOf("Paste rows", [element("p", {}, about), area], "Take these rows", ({ text }) => take(text));
}

export function askToConfirm({ draft, findings }, today, confirm) {
  const box = (name, value, more) => element("input", { name, value, required: "", ...more });
  const tick = (name, words) =>
    element("label", { class: "product-tick" }, box(name, "yes", { type: "checkbox" }), words);
  const unusual = findings.filter((finding) => finding.weight === "unusual").length;
  dialogOf(
    `Confirm ${draft.head.name}`,
    [
      element("p", {}, "Every calculation with this product will cite the report, and say who compared it."),
      labelled("Report", box("report", draft.head.report ?? "")),
      labelled("Date of the report", box("report_date", draft.head.report_date ?? "")),
      labelled("Compared by", box("compared_by", "")),
      labelled("Compared on", box("compared_on", today, { type: "date" })),
      tick("compared", "I have compared every value and the conditions of use with this report."),
      unusual > 0 && tick("unusual", `The report gives the ${counted(unusual, "marked value")} as entered.`),
    ],
    "Confirm and save",
    ({ compared, unusual: right, ...record }) => confirm({ ...record, unusual_are_right: Boolean(right) }),
  );
}

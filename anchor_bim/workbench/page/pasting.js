// Cells that are pasted from a spreadsheet into a table of loads.

import { tell } from "./parts.js";

/**
 * The rows of pasted cells. There are none for a single cell, which the browser pastes, or if they do not fit.
 * @param {ClipboardEvent} event
 * @param {number} room The number of columns from the cell in hand to Mz.
 */
export function pastedCells(event, room) {
  const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
  const lines = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  if (lines.flat().length < 2) return [];
  event.preventDefault();
  if (lines.every((line) => line.length <= room)) return lines;
  tell(`Nothing was pasted: from this cell there is room for ${Math.max(room, 0)} columns, up to Mz.`, "fail");
  return [];
}

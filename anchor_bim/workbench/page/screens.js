// The screens, in the order of their tabs. Any .css file under page/ is loaded.

import changes from "./screens/changes.js";
import connections from "./screens/connections.js";
import design from "./screens/design.js";
import exporting from "./screens/export.js";
import files from "./screens/files.js";
import loads from "./screens/loads.js";
import missing from "./screens/missing.js";
import products from "./screens/products.js";
import project from "./screens/project.js";
import single from "./screens/single.js";
import trial from "./screens/trial.js";
import unresolved from "./screens/unresolved.js";

/** @type {import("./types.js").Screen[]} */
export const screens = [
  files,
  connections,
  missing,
  unresolved,
  loads,
  design,
  trial,
  single,
  products,
  changes,
  project,
  exporting,
];

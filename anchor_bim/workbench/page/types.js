// The shapes of what several modules share. The server's side of each is named with it.

/** @import { Status } from "../../outputs/html/elements.js" */

/**
 * One row of a form: `Field` in fields.py.
 * @typedef {object} Field
 * @property {string} key
 * @property {string} label
 * @property {string} meaning
 * @property {string} unit
 * @property {[string, string][]} choices
 * @property {boolean} [searchable]
 * @property {string} value
 * @property {string} current
 * @property {string} origin
 * @property {string} [note]
 */

/**
 * The job as every screen sees it: `state` in screens/job.py.
 * @typedef {object} State
 * @property {number} revision
 * @property {number} readings
 * @property {string} folder
 * @property {number} largest_upload
 * @property {{name: string, path: string, role: string, gone: boolean}[]} files
 * @property {{id: string, title: string, text: string, answers: string[]} | null} question
 * @property {string} earlier The name of the check that this one is compared with.
 * @property {string[]} changed_files
 * @property {string} problem
 * @property {"si" | "us"} units
 * @property {ProjectState} project
 * @property {RunState | null} run
 */

/**
 * @typedef {object} ProjectState
 * @property {string} name
 * @property {string} path
 * @property {boolean} unsaved
 * @property {boolean} has_edits
 * @property {boolean} blank
 * @property {boolean} on_disk
 * @property {boolean} changed_on_disk
 * @property {string} undo
 * @property {string} redo
 */

/**
 * @typedef {object} RunState
 * @property {string} name
 * @property {Status} status
 * @property {number} connections
 * @property {Partial<Record<Status, number>>} counts
 * @property {string[]} missing
 * @property {number} tasks
 * @property {number} unresolved
 * @property {number} decided
 * @property {number} load_tables
 */

/**
 * The default export of a module in screens/.
 * @typedef {object} Screen
 * @property {string} id `go(id)` shows it.
 * @property {string} title
 * @property {(state: State) => unknown} offered Whether it has a tab now.
 * @property {(state: State) => string | number} [badge] A count or a sign for the tab.
 * @property {(host: HTMLElement, state: State) => Promise<void>} show Fills its host: on entering, and again when
 *   `state.revision` or `store.chosen` changes. The host is kept while another screen is shown.
 */

export {};

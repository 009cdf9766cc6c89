// Talk to the server. Every address starts with the token, as this file's own does.

export const address = (path) => new URL(`../../${path}`, import.meta.url).href;

const GONE = "The workbench is no longer running. Start `anchor-bim open` again, and use the address that it prints.";

/** A request that the server refused. The message is for the user. */
export class Refusal extends Error {
  /** @param {{error: string, kind?: string, places?: string[], cause?: string}} answer `refusal_of` in bench.py. */
  constructor({ error, kind, places = [], cause }) {
    super(error, { cause });
    this.kind = kind;
    this.places = places;
  }
}

/**
 * The server's answer; a `Refusal` is thrown.
 * @param {string} path
 * @param {BodyInit} body
 */
export async function post(path, body) {
  // Under "no-referrer" a browser may hide the origin too, and the server refuses a hidden one.
  /** @type {RequestInit} */
  const options = { method: "POST", body, referrer: "", referrerPolicy: "same-origin" };
  const response = await fetch(address(path), options).catch(() => null);
  if (!response || response.status === 403) throw new Error(GONE);
  const answer = await response.json();
  if (!response.ok) throw new Refusal(answer);
  return answer;
}

/**
 * @param {string} name A module of screens/ and one of its actions, such as "job/state".
 * @param {object} [sent]
 */
export const ask = (name, sent = {}) => post(`api/${name}`, JSON.stringify(sent));

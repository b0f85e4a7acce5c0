import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const directory = process.env.VECTORS_DIR
  ? resolve(process.env.INIT_CWD ?? ".", process.env.VECTORS_DIR)
  : fileURLToPath(new URL("../vectors", import.meta.url));

/** One file of vectors, from `VECTORS_DIR` if that is set. */
export function loadVectors(name) {
  return JSON.parse(readFileSync(resolve(directory, `${name}.json`), "utf8"));
}

export function expected(vector) {
  return vector.ours ? vector.ours.expect : vector.expect;
}

/** What `work` gives, or `{ error }` with the label that `labelOf` finds for what it throws. */
export async function outcome(work, labelOf) {
  try {
    return await work();
  } catch (error) {
    const label = labelOf(error);
    if (!label) throw error;
    return { error: label };
  }
}

/** A Set-Cookie header in the vectors' form. */
export function parseSetCookie(header) {
  const split = (text) => (text.includes("=") ? text.split(/=(.*)/s, 2) : [text, true]);
  const [[name, value], ...rest] = header.split("; ").map(split);
  const attributes = Object.fromEntries(rest.map(([key, text]) => [key.toLowerCase(), text]));
  if (attributes.samesite) attributes.samesite = attributes.samesite.toLowerCase();
  if (attributes["max-age"] === "0" && Date.parse(attributes.expires) <= Date.now()) attributes.expires = "$PAST";
  return { name, value, attributes };
}

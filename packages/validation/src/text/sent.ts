import { HTTPException } from "@starlace/exceptions";

/** What a client sent under one name. */
export interface Sent {
  /** Text, uploads and `JSONText`, or what a path converter made. */
  readonly values: unknown[];
  /** Set by `name[]`, which is a list however many values it has. */
  isList?: boolean;
  /** What came as `name[key]` or `name.key`. */
  parts?: Map<string, Sent>;
}

/** Text that the client has said is JSON. */
export class JSONText {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export const MAX_DEPTH = 16;

const STEP = /\[(.*?)\](?=$|[[.{])|\.([^.[{]+)|\{\}$/sy;

/** The keys in what follows a field's name, such as `[0][size]`. `[]` is an empty key. */
export function keysOf(suffix: string): string[] | undefined {
  const keys: string[] = [];
  for (let at = 0; at < suffix.length && keys.length <= MAX_DEPTH; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const step = STEP.exec(suffix);
    if (!step) return undefined;
    // axios ends the name of a value that it sends as JSON with {}.
    if (step[0] !== "{}") keys.push(step[1] ?? (step[2] as string));
  }
  return keys;
}

export function partOf(parts: Map<string, Sent>, key: string): Sent {
  let part = parts.get(key);
  if (!part) {
    part = { values: [] };
    parts.set(key, part);
  }
  return part;
}

/** In `items[][name]`, a key that the last item has already begins the next item. */
function indexFor(parts: Map<string, Sent>, keys: readonly string[]): string {
  let found = parts.get(`${parts.size - 1}`);
  if (!found) return `${parts.size}`;
  for (const key of keys) found = found?.parts?.get(key);
  return `${found ? parts.size : parts.size - 1}`;
}

/** Puts a value below the field `name`. A way to an object's prototype is left out. */
export function insert(fields: Map<string, Sent>, name: string, keys: readonly string[], value: unknown): void {
  if (keys.length > MAX_DEPTH) {
    const detail = `The field ${JSON.stringify(name)} is nested deeper than the limit of ${MAX_DEPTH} levels.`;
    throw new HTTPException(400, { detail });
  }
  const leadsToPrototype = (key: string, index: number) =>
    key === "__proto__" || (key === "prototype" && (keys[index - 1] ?? name) === "constructor");
  if (keys.some(leadsToPrototype)) return;
  let sent = partOf(fields, name);
  for (const [index, key] of keys.entries()) {
    if (key === "" && index === keys.length - 1) sent.isList = true;
    else {
      sent.parts ??= new Map();
      sent = partOf(sent.parts, key || indexFor(sent.parts, keys.slice(index + 1)));
    }
  }
  sent.values.push(value);
}

/** The parts in the order of their indexes, without gaps; `undefined` unless every key is an index. */
export function itemsOf(parts: ReadonlyMap<string, Sent> = new Map()): Sent[] | undefined {
  const entries = [...parts];
  if (!entries.every(([key]) => /^\d+$/.test(key))) return undefined;
  return entries.sort(([a], [b]) => Number(a) - Number(b)).map(([, item]) => item);
}

/** What a browser sends for a file input in which nothing was chosen. */
export function isUnchosenFile(value: unknown): boolean {
  return value instanceof File && value.name === "" && value.size === 0;
}

export function toPlain(value: unknown): unknown {
  return value instanceof JSONText ? value.text : value;
}

/** For a field of unknown kind: one value as it is, several as a list, and keys as an object. */
export function readUndescribed({ values, isList, parts }: Sent): unknown {
  const sent = values.filter((value) => !isUnchosenFile(value)).map(toPlain);
  if (!parts) return isList || sent.length > 1 ? sent : sent[0];
  const items = itemsOf(parts);
  if (items) return [...sent, ...items.map(readUndescribed)];
  const record: Record<string, unknown> = Object.create(null);
  for (const [key, part] of parts) record[key] = readUndescribed(part);
  return record;
}

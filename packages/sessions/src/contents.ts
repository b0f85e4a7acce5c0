import { kindOf } from "@starlace/types";

type Values = Record<string, unknown>;

/** What a session holds: the application's data and, out of its sight, that of libraries. */
export interface Contents {
  data: Values;
  slots: Values | undefined;
}

/** The slots' key in the stored JSON. An application's key that looks like it is stored with one more `$`. */
const SLOTS = "$starlace";
const LIKE_SLOTS = /^\$+starlace$/;

export const EMPTY = "{}";

function isObject(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function renameKeys(values: Values, rename: (key: string) => string): Values {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [LIKE_SLOTS.test(key) ? rename(key) : key, value]),
  );
}

function parseObject(text: string): Values {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}

/** Anything but a JSON object reads as an empty session. */
export function parseContents(text: string): Contents {
  const stored = parseObject(text);
  // Without a prototype, `__proto__` and `constructor` are keys like any other.
  if (!text.includes(SLOTS)) return { data: Object.setPrototypeOf(stored, null), slots: undefined };
  const { [SLOTS]: slots, ...rest } = stored;
  const data = renameKeys(rest, (key) => key.slice(1));
  return { data: Object.setPrototypeOf(data, null), slots: isObject(slots) ? slots : undefined };
}

export function serializeContents({ data, slots }: Contents): string {
  const text = JSON.stringify(data);
  if (!slots && !text.includes(SLOTS)) return text;
  const hasSlots = slots && Object.values(slots).some((value) => value !== undefined);
  return JSON.stringify({ ...renameKeys(data, (key) => `$${key}`), [SLOTS]: hasSlots ? slots : undefined });
}

function survivesJson(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (isObject(value)) return Object.prototype.toString.call(value) === "[object Object]";
  return typeof value !== "function" && typeof value !== "symbol";
}

/** Throws for what JSON would lose without a word, such as the items of a `Set`. */
export function checkPlain({ data, slots }: Contents): void {
  JSON.stringify([data, slots], (key, value: unknown) => {
    if (survivesJson(value)) return value;
    throw new TypeError(
      `A session holds plain JSON data, but "${key}" is ${typeof value === "number" ? value : kindOf(value)}. ` +
        "Store text, finite numbers, booleans, arrays and plain objects.",
    );
  });
}

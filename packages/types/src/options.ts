import { kindOf } from "./app.ts";
import { advise, warnOnce } from "./warn-once.ts";

/**
 * Returns `options` if it is an object with only `known` keys. A misspelt option could leave a door open.
 *
 * @category For package authors
 */
export function checkOptions<Options>(owner: string, options: Options, known: readonly string[]): Options {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(`${owner} takes an object of options, but got ${kindOf(options)}. Write ${owner}({ … }).`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return options;
  throw new TypeError(`${owner} has no option "${unknown}". Its options are ${known.join(", ") || "none"}.`);
}

/**
 * Returns `value` if it is a whole number from `least` to `most`.
 *
 * @category For package authors
 */
export function checkInteger(option: string, value: number, least: number, most = Infinity): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  const shown = typeof value === "number" ? value : kindOf(value);
  throw new RangeError(`${option} must be a whole number ${range}, but got ${shown}.`);
}

/**
 * The lenient form of `checkOptions`, for a call that works without the option: it warns once and goes on.
 *
 * @category For package authors
 */
export function warnOfOptions(owner: string, options: unknown, known: readonly string[]): void {
  /* @__PURE__ */ advise(() => {
    const warn = (problem: string) => warnOnce(`${owner} ignores ${problem}. Its options are { ${known.join(", ")} }.`);
    if (typeof options !== "object" || Array.isArray(options)) warn(`${kindOf(options)} in place of its options`);
    else {
      for (const key of Object.keys(options ?? {})) {
        if (!known.includes(key) && Object(options)[key] !== undefined) warn(`the unknown option "${key}"`);
      }
    }
  });
}

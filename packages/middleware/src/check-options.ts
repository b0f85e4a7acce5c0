import { kindOf } from "@starlace/types";

const ORIGIN = /^[a-z][a-z0-9+.-]*:\/\/[^/?#*@\s]+$/;

/** Returns an options object, or explains that the middleware was listed without being called. */
export function checkOptions<Options>(middleware: string, options: Options): Options {
  if (typeof options === "object" && options !== null && !Array.isArray(options)) return options;
  throw new TypeError(`${middleware} takes an options object, but got ${kindOf(options)}. Write ${middleware}({ … }).`);
}

export function checkList(option: string, list: readonly string[]): readonly string[] {
  if (Array.isArray(list) && list.every((item) => typeof item === "string")) return list;
  const hint = typeof list === "string" ? ` Write [${JSON.stringify(list)}].` : "";
  throw new TypeError(`${option} must be a list of strings.${hint}`);
}

export function checkInteger(option: string, value: number, least: number, most = Number.POSITIVE_INFINITY): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = Number.isFinite(most) ? `from ${least} to ${most}` : `of at least ${least}`;
  throw new RangeError(`${option} must be a whole number ${range}, but got ${JSON.stringify(value)}.`);
}

export function checkFunction(option: string, value: unknown): void {
  if (value === undefined || typeof value === "function") return;
  throw new TypeError(`${option} must be a function, but got ${kindOf(value)}.`);
}

/** Origins are compared as text, so one that no browser would send is a mistake that would never match. */
export function checkOrigin(option: string, origin: string): string {
  const spelled = /^https?:[^*]*$/i.test(origin) && URL.canParse(origin) ? new URL(origin).origin : undefined;
  if (ORIGIN.test(origin) && (spelled ?? origin) === origin) return origin;
  const fix = spelled ? `Write "${spelled}".` : `Write it as "https://app.example", with no path or wildcard.`;
  throw new TypeError(`${JSON.stringify(origin)} in ${option} is not an origin as browsers send it. ${fix}`);
}

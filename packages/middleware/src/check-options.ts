import { kindOf, warnOnce } from "@starlace/types";

const ORIGIN = /^[a-z][a-z0-9+.-]*:\/\/[^/?#*@\s]+$/;

export function checkList(option: string, list: readonly string[]): readonly string[] {
  if (Array.isArray(list) && list.every((item) => typeof item === "string")) return list;
  const hint = typeof list === "string" ? ` Write [${JSON.stringify(list)}].` : "";
  throw new TypeError(`${option} must be a list of strings.${hint}`);
}

export function checkFunction(option: string, value: unknown): void {
  if (value === undefined || typeof value === "function") return;
  throw new TypeError(`${option} must be a function, but got ${kindOf(value)}.`);
}

/** The text "false", as it comes from the environment, would switch an option on. */
export function checkFlags<Options extends object>(options: Options, names: readonly (keyof Options & string)[]): void {
  for (const name of names) {
    const value = options[name];
    if (value !== undefined && typeof value !== "boolean")
      warnOnce(`${name} is true or false, but got ${kindOf(value)}. Convert it first.`);
  }
}

/** Origins are compared as text, so one that no browser would send is a mistake that would never match. */
export function checkOrigin(option: string, origin: string): string {
  const spelled = /^https?:[^*]*$/i.test(origin) && URL.canParse(origin) ? new URL(origin).origin : undefined;
  if (ORIGIN.test(origin) && (spelled ?? origin) === origin) return origin;
  if (origin.includes(","))
    throw new TypeError(`${option} takes one origin to an item. Split ${JSON.stringify(origin)}.`);
  const fix = spelled ? `Write "${spelled}".` : `Write it as "https://app.example", with no path or wildcard.`;
  throw new TypeError(`${JSON.stringify(origin)} in ${option} is not an origin as browsers send it. ${fix}`);
}

import { kindOf } from "@starlace/types";

/** A misspelt option could leave a door open, so it is an error. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`${owner} takes an object of options (${known.join(", ")}), but got ${kindOf(options)}.`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new TypeError(`${owner} has no option "${unknown}". Its options are ${known.join(", ")}.`);
}

export function checkMethod(owner: string, option: string, value: unknown, method: string): void {
  if (typeof (value as Record<string, unknown> | null | undefined)?.[method] === "function") return;
  throw new TypeError(`${owner} needs "${option}", an object with the method ${method}, but got ${kindOf(value)}.`);
}

export function checkPositive(option: string, value: number): number {
  if (Number.isInteger(value) && value > 0) return value;
  throw new RangeError(`${option} is a whole number above 0, but got ${value}.`);
}

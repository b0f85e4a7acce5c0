import { kindOf } from "@starlace/types";

export function checkMethod(owner: string, option: string, value: unknown, method: string): void {
  if (typeof (value as Record<string, unknown> | null | undefined)?.[method] === "function") return;
  throw new TypeError(`${owner} needs "${option}", an object with the method ${method}, but got ${kindOf(value)}.`);
}

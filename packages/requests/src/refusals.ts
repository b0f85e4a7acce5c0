import { HTTPException } from "@starlace/exceptions";
import type { Limits } from "@starlace/types";

const REFUSALS = {
  maxBodySize: [413, "The request body is larger than", " bytes"],
  maxMultipartSize: [413, "The multipart body is larger than", " bytes"],
  maxFields: [400, "The form has more than", " fields"],
  maxFiles: [400, "The form has more than", " files"],
  maxPartSize: [400, "A form field is larger than", " bytes"],
  maxJsonDepth: [400, "The JSON is nested deeper than", " levels"],
} as const;

/** Throws the refusal that names the limit, if `amount` is past it. */
export function enforce(limits: Required<Limits>, name: keyof typeof REFUSALS, amount: number): void {
  if (!(amount > limits[name])) return;
  const [status, problem, unit] = REFUSALS[name];
  throw new HTTPException(status, { detail: `${problem} the limit of ${limits[name]}${unit} (${name}).` });
}

/** What a form used of each limit, so that a later reader can hold it to its own. */
export type FormUsage = Record<"maxBodySize" | "maxMultipartSize" | "maxFields" | "maxFiles" | "maxPartSize", number>;

export function noUsage(): FormUsage {
  return { maxMultipartSize: 0, maxFields: 0, maxFiles: 0, maxPartSize: 0, maxBodySize: 0 };
}

export function enforceAll(limits: Required<Limits>, usage: FormUsage): void {
  for (const name of Object.keys(usage) as (keyof FormUsage)[]) enforce(limits, name, usage[name]);
}

import { handled } from "@starlace/types";
import { MultiDict, type MultiDictInit, toPairs, toText } from "./multi-dict.ts";
import { UploadFile } from "./upload-file.ts";

/** An object, pairs, or a Starlace or standard `FormData`. */
export type FormDataInit = MultiDictInit<string | number | boolean | Blob>;

/**
 * An immutable form: text fields and files, in the order they were sent.
 *
 * @example
 * ```ts
 * import { FormData } from "@starlace/datastructures";
 *
 * const form = new FormData({ title: "Plan", tag: ["home", "work"] });
 * form.getAll("tag"); // ["home", "work"]
 * ```
 */
export class FormData extends MultiDict<string | UploadFile> {
  static {
    Object.defineProperty(FormData.prototype, Symbol.for("starlace.FormData"), { value: true });
  }

  constructor(init: FormDataInit = []) {
    super(toPairs(init, (key, value) => [key, value instanceof Blob ? UploadFile.from(value) : toText(key, value)]));
  }

  /** Reads every file into memory. */
  toStandard(): Promise<globalThis.FormData> {
    return handled(toStandardForm(this));
  }
}

async function toStandardForm(fields: FormData): Promise<globalThis.FormData> {
  const form = new globalThis.FormData();
  for (const [name, value] of fields) form.append(name, typeof value === "string" ? value : await value.toStandard());
  return form;
}

import type { FormData, UploadFile } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import type { Awaitable, Limits } from "@starlace/types";
import { ValidationException } from "../validation-exception.ts";
import { isUnchosenFile, JSONText } from "./sent.ts";
import type { TextReader } from "./text-reader.ts";

type Pair = [string, unknown];

/** Where the multipart parser notes the places of the text parts whose `Content-Type` is JSON. */
const JSON_PARTS = Symbol.for("starlace.jsonParts");

/** A file that is read as a field's value counts as a field. */
function enforceSizes(files: readonly UploadFile[], limits: Required<Limits>): void {
  if (files.some(({ size }) => size > limits.maxPartSize)) {
    const detail = `A form field is larger than the limit of ${limits.maxPartSize} bytes (maxPartSize).`;
    throw new HTTPException(400, { detail });
  }
  if (files.reduce((total, { size }) => total + size, 0) > limits.maxBodySize) {
    const detail = `The request body is larger than the limit of ${limits.maxBodySize} bytes (maxBodySize).`;
    throw new HTTPException(413, { detail });
  }
}

/** A form's pairs with its JSON parts marked. A browser can send such a part only as a file, which is read here. */
export function withJsonParts(form: FormData, reader: TextReader, limits: Required<Limits>): Awaitable<Pair[]> {
  const pairs: Pair[] = form.entries();
  for (const index of (form as { [JSON_PARTS]?: number[] })[JSON_PARTS] ?? []) {
    const pair = pairs[index] as Pair;
    if (pair[1] !== "" && reader.wantsJson(pair[0])) pair[1] = new JSONText(pair[1] as string);
  }
  const uploads = pairs.filter(
    (pair): pair is [string, UploadFile] =>
      pair[1] instanceof File && !isUnchosenFile(pair[1]) && reader.wantsJson(pair[0]),
  );
  if (uploads.length === 0) return pairs;
  enforceSizes(
    uploads.map(([, file]) => file),
    limits,
  );
  const reads = uploads.map(async (pair) => {
    const text = await pair[1].text();
    if (!/^\s*(?:[[{]|null\s*$)/.test(text)) {
      throw new ValidationException({ form: { [pair[0]]: ["Expected JSON or text, but got a file."] } });
    }
    (pair as Pair)[1] = new JSONText(text);
  });
  return Promise.all(reads).then(() => pairs);
}

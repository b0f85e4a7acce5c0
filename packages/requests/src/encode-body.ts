import {
  byteLength,
  type FormData,
  type FormDataInit,
  type MutableHeaders,
  percentEncode,
  toBytes,
  toPairs,
  toText,
  type UploadFile,
} from "@starlace/datastructures";
import { type Chunk, kindOf } from "@starlace/types";

/** A request's content, in one of three ways. */
export interface RequestContent {
  json?: unknown;
  /** Sent as multipart when it is a `FormData` or holds a file, and urlencoded otherwise. */
  form?: FormDataInit;
  body?:
    | Chunk
    | ArrayBuffer
    | Blob
    | URLSearchParams
    | FormData
    | globalThis.FormData
    | Iterable<Chunk>
    | AsyncIterable<Chunk>
    | null;
}

type Source = Iterable<Chunk> | AsyncIterable<Chunk>;

interface Encoded {
  source: Source;
  /** Unknown for a stream. */
  size?: number;
  type?: string;
}

function whole(content: Chunk, type?: string): Encoded {
  const bytes = toBytes(content);
  return { source: [bytes], size: bytes.length, type };
}

/** By its brand, so that an app which reads no form need not load the class. */
function isFormData(value: unknown): value is FormData | globalThis.FormData {
  return value instanceof globalThis.FormData || Symbol.for("starlace.FormData") in Object(value);
}

function multipart(fields: readonly (readonly [string, string | Blob])[]): Encoded {
  const boundary = `starlace-${crypto.randomUUID()}`;
  const quoted = (text: string) => `"${percentEncode(text, /["\r\n]/g)}"`;
  const pieces = fields.flatMap(([name, value]) => {
    const { name: filename = "blob", type, contentType = type || "application/octet-stream" } = value as UploadFile;
    const file = typeof value === "string" ? "" : `; filename=${quoted(filename)}\r\nContent-Type: ${contentType}`;
    return [`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}${file}\r\n\r\n`, value, "\r\n"];
  });
  pieces.push(`--${boundary}--\r\n`);
  async function* source(): AsyncIterable<Chunk> {
    for (const piece of pieces) yield* typeof piece === "string" ? [piece] : piece.stream();
  }
  const size = pieces.reduce((sum, piece) => sum + (typeof piece === "string" ? byteLength(piece) : piece.size), 0);
  return { source: source(), size, type: `multipart/form-data; boundary=${boundary}` };
}

function encodeForm(init: FormDataInit): Encoded {
  const fields = toPairs(init, (name, value) => [name, value instanceof Blob ? value : toText(name, value)]);
  if (isFormData(init) || fields.some(([, value]) => value instanceof Blob)) return multipart(fields);
  return whole(`${new URLSearchParams(fields as [string, string][])}`, "application/x-www-form-urlencoded");
}

function encode({ json, form, body }: RequestContent): Encoded {
  if ([json, form, body ?? undefined].filter((content) => content !== undefined).length > 1) {
    throw new TypeError("A request has one body. Give only one of json, form and body.");
  }
  if (json !== undefined) return whole(JSON.stringify(json), "application/json");
  if (form !== undefined) return encodeForm(form);
  if (body === undefined || body === null) return { source: [] };
  if (typeof body === "string") return whole(body);
  if (ArrayBuffer.isView(body)) return whole(new Uint8Array(body.buffer, body.byteOffset, body.byteLength));
  if (body instanceof ArrayBuffer) return whole(new Uint8Array(body));
  if (body instanceof Blob) return { source: body.stream(), size: body.size, type: body.type || undefined };
  if (body instanceof URLSearchParams || isFormData(body)) return encodeForm(body);
  if (Symbol.asyncIterator in Object(body) || Symbol.iterator in Object(body)) return { source: body };
  throw new TypeError(`body must be text, bytes or a stream, but got ${kindOf(body)}. Use json or form for data.`);
}

/**
 * Encodes content as a client would: fills in `headers`, and returns a function that gives the next body message.
 *
 * @category For package authors
 */
export function encodeBody(
  content: RequestContent,
  headers: MutableHeaders,
): () => Promise<{ type: "http.request"; body: Uint8Array; moreBody: boolean }> {
  const { source, size, type } = encode(content);
  if (type) headers.setDefault("content-type", type);
  if (size !== undefined) headers.setDefault("content-length", size);
  else if (content.body && !headers.has("content-length")) headers.setDefault("transfer-encoding", "chunked");

  const iterator = Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  let sent = 0;
  return async () => {
    const { done, value } = await iterator.next();
    const body = done ? new Uint8Array() : toBytes(value);
    sent += body.length;
    return { type: "http.request", body, moreBody: !done && sent !== size };
  };
}

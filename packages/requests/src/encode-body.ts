import {
  FormData,
  type FormDataInit,
  type MutableHeaders,
  percentEncode,
  QueryParams,
  toBytes,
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

function multipart(form: FormData): Encoded {
  const boundary = `starlace-${crypto.randomUUID()}`;
  const quoted = (text: string) => `"${percentEncode(text, /["\r\n]/g)}"`;
  const pieces: (Uint8Array | Blob)[] = [];
  for (const [name, value] of form) {
    const isText = typeof value === "string";
    const file = isText ? "" : `; filename=${quoted(value.filename)}\r\nContent-Type: ${value.contentType}`;
    pieces.push(toBytes(`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}${file}\r\n\r\n`));
    pieces.push(isText ? toBytes(value) : value, toBytes("\r\n"));
  }
  pieces.push(toBytes(`--${boundary}--\r\n`));
  async function* source(): AsyncIterable<Uint8Array> {
    for (const piece of pieces) yield* piece instanceof Blob ? piece.stream() : [piece];
  }
  const size = pieces.reduce((sum, piece) => sum + (piece instanceof Blob ? piece.size : piece.length), 0);
  return { source: source(), size, type: `multipart/form-data; boundary=${boundary}` };
}

function encodeForm(init: FormDataInit): Encoded {
  const form = new FormData(init);
  const isMultipart = init instanceof FormData || init instanceof globalThis.FormData;
  if (isMultipart || form.values().some((value) => typeof value !== "string")) return multipart(form);
  return whole(`${new QueryParams(form as Iterable<[string, string]>)}`, "application/x-www-form-urlencoded");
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
  if (body instanceof URLSearchParams || body instanceof globalThis.FormData) return encodeForm(body);
  if (body instanceof FormData) return multipart(body);
  if (Symbol.asyncIterator in Object(body) || Symbol.iterator in Object(body)) return { source: body };
  throw new TypeError(`body must be text, bytes or a stream, but got ${kindOf(body)}. Use json or form for data.`);
}

/** Encodes content as a client would: fills in `headers`, and returns a function that gives the next body message. */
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

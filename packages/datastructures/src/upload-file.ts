import { handled, warnOfOptions } from "@starlace/types";
import { toReadableStream } from "./bytes.ts";
import { decodeText, parseContentType, sniffUtf16 } from "./charset.ts";
import { concatBytes } from "./concat.ts";
import { Headers, type HeadersInit } from "./headers.ts";
import { INSPECT, type Inspect, labelled } from "./inspect.ts";
import { reported, saveTo } from "./save.ts";

/** Content that is kept elsewhere and can be read any number of times. */
export interface StoredContent {
  readonly size: number;
  /** The bytes from `start` up to, and not including, `end`. */
  read(start: number, end: number): AsyncIterable<Uint8Array>;
  /** The same bytes, for the runtime's own APIs, some of which bypass a file's methods. */
  readonly blob?: Blob | undefined;
}

export interface UploadFileOptions {
  filename?: string;
  /** Default: the `content-type` in `headers`, else `"application/octet-stream"`. */
  contentType?: string;
  headers?: HeadersInit;
}

function toStored(content: string | Uint8Array | Blob | StoredContent): StoredContent {
  if (typeof content === "object" && "read" in content) return content;
  const blob = content instanceof Blob ? content : new Blob([content as Uint8Array<ArrayBuffer>]);
  return { size: blob.size, blob, read: (start, end) => blob.slice(start, end).stream() };
}

/**
 * An uploaded file: a standard `File`, whose content may be on disk until the request's background tasks have run.
 *
 * @example
 * ```ts
 * import { UploadFile } from "@starlace/datastructures";
 *
 * const upload = new UploadFile("id,title\n", { filename: "tasks.csv", contentType: "text/csv" });
 * await upload.text(); // "id,title\n"
 * await upload.save(`uploads/${crypto.randomUUID()}`);
 * ```
 */
export class UploadFile extends File {
  /** The client's name for the file, without any folder. Do not use it as a path. */
  readonly filename: string;
  readonly contentType: string;
  readonly headers: Headers;
  readonly #content: StoredContent;

  constructor(content: string | Uint8Array | Blob | StoredContent, options: UploadFileOptions = {}) {
    warnOfOptions("UploadFile", options, ["filename", "contentType", "headers"]);
    const headers = new Headers(options.headers);
    const contentType = options.contentType ?? headers.get("content-type") ?? "application/octet-stream";
    const stored = toStored(content);
    super(stored.blob ? [stored.blob] : [], options.filename ?? "", { type: contentType });
    this.filename = this.name;
    this.contentType = contentType;
    this.headers = headers;
    this.#content = stored;
    // Blob's getter knows only the bytes that were handed to it.
    if (!stored.blob) Object.defineProperty(this, "size", { value: stored.size });
  }

  /** A standard `File` or `Blob` as an upload. */
  static from(blob: Blob): UploadFile {
    if ("toStandard" in blob) return blob as UploadFile;
    return new UploadFile(blob, { filename: (blob as File).name ?? "blob", contentType: blob.type || undefined });
  }

  override stream(): ReadableStream<Uint8Array<ArrayBuffer>> {
    return toReadableStream(this);
  }

  override bytes(): Promise<Uint8Array<ArrayBuffer>> {
    return handled(this.#bytes());
  }

  override arrayBuffer(): Promise<ArrayBuffer> {
    return handled(this.#bytes().then((bytes) => bytes.buffer));
  }

  /** Decodes by the byte order mark, `charset`, the declared charset, or as UTF-8. Bytes that do not fit are a 400. */
  override text(charset?: string): Promise<string> {
    return handled(this.#bytes().then((bytes) => this.#decode(bytes, charset)));
  }

  override slice(start = 0, end: number = this.size, contentType = ""): UploadFile {
    const clamp = (index: number) => (index < 0 ? Math.max(this.size + index, 0) : Math.min(index, this.size));
    const from = clamp(Math.trunc(start) || 0);
    const to = Math.max(from, clamp(Math.trunc(end) || 0));
    const whole = this.#content;
    const part: StoredContent = {
      size: to - from,
      blob: whole.blob?.slice(from, to),
      read: (first, last) => whole.read(from + first, from + last),
    };
    return new UploadFile(part, { filename: this.filename, contentType });
  }

  /** Writes the content to `path`, creating its folder. A failure leaves whatever was at `path` untouched. */
  save(path: string | globalThis.URL): Promise<void> {
    return reported(saveTo(path, this), "upload.save()");
  }

  /** A copy in memory, which outlives the request. */
  toStandard(): Promise<File> {
    return handled(this.#bytes().then((bytes) => new File([bytes], this.filename, { type: this.contentType })));
  }

  async #bytes(): Promise<Uint8Array<ArrayBuffer>> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of this) chunks.push(chunk);
    return concatBytes(chunks);
  }

  #decode(bytes: Uint8Array, charset: string | undefined): string {
    const declared = parseContentType(this.headers.get("content-type") ?? this.contentType).charset;
    // Clients label a file as UTF-8 without looking, and "utf-16" does not say which byte comes first.
    const isVague = (label: string | undefined) => label === undefined || /^utf-?(?:8|16)$/i.test(label);
    const sniffed = isVague(charset ?? declared) && !/8$/.test(charset ?? "") ? sniffUtf16(bytes) : undefined;
    try {
      return decodeText(bytes, sniffed ?? charset ?? declared);
    } catch (cause) {
      const detail = `${(cause as Error).message} in the file ${JSON.stringify(this.filename)}. Save it as UTF-8.`;
      // HTTPException lives in a later package, and is recognised by this brand.
      const refusal = { [Symbol.for("starlace.HTTPException")]: true, status: 400, detail, headers: new Headers() };
      throw Object.assign(new Error(detail, { cause }), refusal);
    }
  }

  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    return this.#content.read(0, this.size)[Symbol.asyncIterator]();
  }

  toJSON(): { filename: string; size: number; contentType: string } {
    return { filename: this.filename, size: this.size, contentType: this.contentType };
  }

  [INSPECT](_depth: number, options: object, inspect: Inspect): string {
    return labelled(this, this.toJSON(), options, inspect);
  }
}

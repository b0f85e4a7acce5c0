import { acceptedEncodings, concatBytes, Headers, toBytes } from "@starlace/datastructures";
import { FileResponse, guessMediaType } from "@starlace/responses";
import {
  type Awaitable,
  andThen,
  Exchange,
  type Header,
  type HTTPScope,
  type Receive,
  type Send,
} from "@starlace/types";
import type { Directory, Entry } from "./directory.ts";
import { FileCache } from "./file-cache.ts";

/** A file to answer with, and what the answer has beside the file's own headers. */
export interface Answer {
  readonly file: Entry;
  readonly status: number;
  readonly headers: readonly Header[];
}

/** The file whose bytes are sent: the one asked for, or its compressed twin. */
interface Variant {
  readonly source: Entry;
  readonly encoding?: keyof typeof SUFFIXES;
}

const SUFFIXES = { br: ".br", gzip: ".gz" };
const ENCODINGS = ["br", "gzip"] as const;

function isConditional([name]: Header): boolean {
  return name === "range" || name.startsWith("if-");
}

async function respondWith({ file, status, headers }: Answer, { source, encoding }: Variant): Promise<FileResponse> {
  // The type goes by the name that was asked for, not by that of a twin or of a link's target.
  if (!encoding) {
    const [mediaType] = (await guessMediaType(file.name)).split(";");
    return new FileResponse(source.path, { status, headers, mediaType });
  }
  const response = new FileResponse(source.path, { status, headers });
  const type = await guessMediaType(file.name, file.path);
  response.headers.update({ "content-type": type, "content-encoding": encoding, "accept-ranges": "none" });
  return response;
}

/** Sends files through `FileResponse`, and repeats its answer to a plain request while the file stays the same. */
export class FileSender {
  readonly #directory: Directory;
  readonly #precompressed: boolean;
  readonly #cache: FileCache;

  constructor(directory: Directory, precompressed: boolean, cacheSize: number) {
    this.#directory = directory;
    this.#precompressed = precompressed;
    this.#cache = new FileCache(cacheSize);
  }

  send(answer: Answer, scope: HTTPScope, receive: Receive, send: Send): Awaitable<void> {
    const { file, status, headers } = answer;
    return andThen(this.#precompressed ? this.#choose(file, scope) : { source: file }, (variant: Variant) => {
      const { stats } = variant.source;
      const key = `${variant.encoding ?? ""}/${file.name}`;
      const isPlain = status === 200 && !scope.headers.some(isConditional);
      const cached = isPlain && this.#cache.get(key, stats);
      if (cached) {
        if (scope.method === "HEAD") Exchange.of(scope, receive).omitted = { body: cached.body };
        const started = send({ type: "http.response.start", status, headers: cached.headers.concat(headers) });
        const body = scope.method === "HEAD" ? "" : cached.body;
        return andThen(started, () => send({ type: "http.response.body", body, moreBody: false }));
      }
      const keeps = isPlain && scope.method === "GET" && this.#cache.wants(stats);
      const through = keeps ? this.#recording(key, answer, variant.source, send) : send;
      return andThen(respondWith(answer, variant), (response) => response.handle(scope, receive, through));
    });
  }

  async #choose(file: Entry, scope: HTTPScope): Promise<Variant> {
    const request = Headers.view(scope.headers);
    const encodings = request.has("range")
      ? []
      : acceptedEncodings(request.getAll("accept-encoding").join(), ENCODINGS);
    for (const encoding of encodings) {
      const source = await this.#directory.findFile(file.name + SUFFIXES[encoding]);
      if (source) return { source, encoding };
    }
    return { source: file };
  }

  /** A `send` that keeps what goes through it, except the headers that belong to this one answer. */
  #recording(key: string, answer: Answer, { stats }: Entry, send: Send): Send {
    const chunks: Uint8Array[] = [];
    let headers: readonly Header[] = [];
    let remaining = stats.size;
    return (message) => {
      if (message.type === "http.response.start") {
        headers = (message.headers ?? []).filter(([name]) => !answer.headers.some(([own]) => own === name));
      } else if (message.type === "http.response.body") {
        const chunk = toBytes(message.body ?? "");
        remaining -= chunk.length;
        // The file may have grown without bound since it was measured.
        if (remaining >= 0) chunks.push(chunk);
        if (remaining === 0 && !message.moreBody) this.#cache.set(key, { stats, headers, body: concatBytes(chunks) });
      }
      return send(message);
    };
  }
}

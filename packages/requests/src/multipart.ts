import { FormData, parseContentType, percentEncode, UploadFile } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import { deferred, type Limits } from "@starlace/types";
import type { Busboy } from "busboy";
import { enforce, type FormUsage } from "./refusals.ts";
import type { Spool } from "./spool.ts";
import { decodeFormText } from "./text.ts";

interface FilePart {
  filename: string;
  contentType: string;
  start: number;
  end: number;
}

let loading: Promise<typeof import("busboy")> | undefined;

function malformed(problem: string, cause?: unknown): HTTPException {
  return new HTTPException(400, { detail: `The multipart body is malformed: ${problem}.`, cause });
}

async function createParser(contentType: string, limits: Required<Limits>): Promise<Busboy> {
  loading ??= import("busboy").then((module) => module.default);
  const busboy = await loading;
  try {
    return busboy({
      headers: { "content-type": contentType },
      // Text is taken byte for byte and decoded afterwards, since busboy knows few charsets.
      defCharset: "latin1",
      defParamCharset: "latin1",
      preservePath: true,
      // busboy cuts a field off at its limit in silence, so it is allowed the one byte that shows the excess.
      limits: { fieldSize: limits.maxPartSize + 1 },
      // Reading is paced by the spool, so a file stream never needs to push back.
      fileHwm: Number.MAX_SAFE_INTEGER,
    });
  } catch (cause) {
    throw malformed("Content-Type has no valid boundary", cause);
  }
}

function lastComponent(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return name === "." || name === ".." ? "" : name;
}

function toUpload(name: string, { filename, contentType, start, end }: FilePart, spool: Spool): UploadFile {
  const quoted = (text: string) => `"${percentEncode(text, /[^ !#-[\]-~]+/gu)}"`;
  const disposition = `form-data; name=${quoted(name)}; filename=${quoted(filename)}`;
  const headers = { "content-disposition": disposition, "content-type": contentType };
  return new UploadFile(spool.slice(start, end), { filename, contentType, headers });
}

/** Parses a multipart body as it arrives, putting its files' bytes in `spool`. */
export async function parseMultipart(
  chunks: AsyncIterable<Uint8Array>,
  contentType: string,
  { limits, usage, spool }: { limits: Required<Limits>; usage: FormUsage; spool: Spool },
): Promise<FormData> {
  const parser = await createParser(contentType, limits);
  let { charset } = parseContentType(contentType);
  const parts: [string, string | FilePart][] = [];
  const finished = deferred();
  let failure: unknown;
  const fail = (error: unknown) => {
    failure ??= error;
    finished.reject(failure);
  };
  const checked = (work: () => void) => {
    try {
      work();
    } catch (error) {
      fail(error);
    }
  };

  parser.on("field", (name: string | undefined, value: string | undefined, { valueTruncated }) =>
    checked(() => {
      const key = decodeFormText(name ?? "", charset);
      if (value === undefined) throw malformed(`the field "${key}" names a charset of its own that is not supported`);
      usage.maxBodySize += value.length;
      usage.maxPartSize = Math.max(usage.maxPartSize, valueTruncated ? Infinity : value.length);
      enforce(limits, "maxFields", ++usage.maxFields);
      enforce(limits, "maxPartSize", usage.maxPartSize);
      enforce(limits, "maxBodySize", usage.maxBodySize);
      // HTML's way for a form to name its encoding.
      if (key === "_charset_") charset ??= value.toLowerCase();
      parts.push([key, decodeFormText(value, charset)]);
    }),
  );

  // Events of neighbouring files can interleave, so each file's bytes are pulled before the next file begins.
  let pull = () => {};
  parser.on("file", (name: string | undefined, stream, { filename = "", mimeType }) => {
    pull();
    const start = spool.size;
    const part = {
      filename: lastComponent(decodeFormText(filename, charset)),
      contentType: mimeType,
      start,
      end: start,
    };
    parts.push([decodeFormText(name ?? "", charset), part]);
    // The parser reports the same fault.
    stream.on("error", () => {});
    stream.on("data", (chunk: Uint8Array) => {
      spool.append(chunk);
      part.end = spool.size;
    });
    pull = () => {
      while (stream.read() !== null);
    };
    checked(() => enforce(limits, "maxFiles", ++usage.maxFiles));
  });
  parser.on("error", (cause: Error) => fail(malformed(cause.message.toLowerCase(), cause)));
  parser.on("finish", () => finished.resolve());

  try {
    for await (const chunk of chunks) {
      usage.maxMultipartSize += chunk.length;
      enforce(limits, "maxMultipartSize", usage.maxMultipartSize);
      parser.write(chunk);
      pull();
      if (failure) throw failure;
      await spool.drain();
    }
    parser.end();
    await finished.promise;
    await spool.finish();
  } finally {
    parser.destroy();
  }
  return new FormData(
    parts.map(([name, part]) => [name, typeof part === "string" ? part : toUpload(name, part, spool)] as const),
  );
}

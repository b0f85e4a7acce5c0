import { FormData, parseContentType, UploadFile, type UploadFileOptions } from "@starlace/datastructures";
import type { Limits } from "@starlace/types";
import { enforce, type FormUsage } from "../refusals.ts";
import { decodeFormText } from "./form-text.ts";
import { createPartParser, type Part } from "./part-parser.ts";
import type { Spool } from "./spool.ts";

/** A file, and where its bytes lie in the spool. */
interface FilePart extends UploadFileOptions {
  start: number;
  end: number;
}

function contentTypeOf({ headers }: Part): ReturnType<typeof parseContentType> {
  return parseContentType(headers["content-type"]?.[0] ?? null);
}

/** Where `validate` finds the places of the text parts whose `Content-Type` is JSON. */
const JSON_PARTS = Symbol.for("starlace.jsonParts");

/** The HTML standard escapes a quote and the line breaks in a name, and nothing else, not even `%`. */
function decodeName(binary: string, charset: string | undefined): string {
  return decodeFormText(binary, charset).replace(/%22|%0D|%0A/g, decodeURIComponent);
}

function lastComponent(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return name === "." || name === ".." ? "" : name;
}

/** Parses a multipart body as it arrives, putting its files' bytes in `spool`. */
export async function parseMultipart(
  chunks: AsyncIterable<Uint8Array>,
  contentType: string,
  { limits, usage, spool }: { limits: Required<Limits>; usage: FormUsage; spool: Spool },
): Promise<FormData> {
  let { charset } = parseContentType(contentType);
  const parts: [string, string | FilePart][] = [];
  const jsonParts: number[] = [];

  const parser = await createPartParser(contentType, limits.maxPartSize, {
    field(part, value, isCut) {
      usage.maxBodySize += value.length;
      usage.maxPartSize = Math.max(usage.maxPartSize, isCut ? Infinity : value.length);
      enforce(limits, "maxFields", ++usage.maxFields);
      enforce(limits, "maxPartSize", usage.maxPartSize);
      enforce(limits, "maxBodySize", usage.maxBodySize);
      // HTML's way for a form to name its encoding.
      if (part.name === "_charset_") charset ??= value.toLowerCase();
      const type = contentTypeOf(part);
      if (/[/+]json$/.test(type.mediaType)) jsonParts.push(parts.length);
      parts.push([decodeName(part.name, charset), decodeFormText(value, type.charset ?? charset)]);
    },
    file(part, filename, isDecoded) {
      enforce(limits, "maxFiles", ++usage.maxFiles);
      const file: FilePart = {
        filename: lastComponent(isDecoded ? filename : decodeName(filename, charset)),
        contentType: contentTypeOf(part).mediaType || "text/plain",
        headers: part.headers,
        start: spool.size,
        end: spool.size,
      };
      parts.push([decodeName(part.name, charset), file]);
      return (chunk) => {
        spool.append(chunk);
        file.end = spool.size;
      };
    },
  });

  for await (const chunk of chunks) {
    usage.maxMultipartSize += chunk.length;
    enforce(limits, "maxMultipartSize", usage.maxMultipartSize);
    parser.write(chunk);
    await spool.drain();
  }
  parser.end();
  await spool.finish();
  const toUpload = ({ start, end, ...options }: FilePart) => new UploadFile(spool.slice(start, end), options);
  const form = new FormData(
    parts.map(([name, part]) => [name, typeof part === "string" ? part : toUpload(part)] as const),
  );
  return Object.defineProperty(form, JSON_PARTS, { value: jsonParts });
}

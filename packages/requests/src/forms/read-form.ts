import { FormData, parseContentType } from "@starlace/datastructures";
import type { Limits } from "@starlace/types";
import { enforce, type FormUsage } from "../refusals.ts";
import { parseMultipart } from "./multipart.ts";
import { Spool } from "./spool.ts";
import { parseUrlencoded } from "./urlencoded.ts";

/** What reading a form needs from the request's body. */
export interface FormSource {
  readonly contentType: string | null;
  readonly declaredSize: number;
  readonly limits: Required<Limits>;
  /** Filled in with what the form uses of each limit. */
  readonly usage: FormUsage;
  bytes(): Promise<Uint8Array>;
  /** The body's chunks, which are no longer kept once `isOnDisk` says so. */
  chunks(isOnDisk: () => boolean): AsyncIterable<Uint8Array>;
  /** Registers what to release after the response. */
  defer(release: () => unknown): void;
}

/** Parses a body by its media type. This module is loaded by the first request that asks for a form. */
export async function readForm(source: FormSource): Promise<FormData> {
  const { contentType, limits, usage } = source;
  const { mediaType, charset } = parseContentType(contentType);
  if (mediaType === "application/x-www-form-urlencoded") {
    return parseUrlencoded(await source.bytes(), charset, limits, usage);
  }
  if (mediaType !== "multipart/form-data") return new FormData();

  enforce(limits, "maxMultipartSize", source.declaredSize);
  const spool = new Spool();
  source.defer(() => spool.release());
  try {
    const chunks = source.chunks(() => spool.onDisk);
    return await parseMultipart(chunks, contentType as string, { limits, usage, spool });
  } catch (error) {
    await spool.release();
    throw error;
  }
}

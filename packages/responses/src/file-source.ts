import type { Stats } from "node:fs";
import { HTTPException } from "@starlace/exceptions";
import type { ByteRange } from "./ranges.ts";

export interface OpenFile {
  readonly path: string | URL;
  readonly stats: Stats;
  /** Exactly the bytes of the range. */
  read(range: ByteRange): Promise<Uint8Array>;
  close(): Promise<void>;
}

const MISSING = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG", "ELOOP", "ENXIO", "ERR_INVALID_ARG_VALUE"]);

let loading: Promise<typeof import("node:fs/promises")> | undefined;

/** Opens a regular file. Its size, its validators and its bytes all come from one descriptor, so they agree. */
export async function openFile(path: string | URL): Promise<OpenFile> {
  loading ??= import("node:fs/promises");
  const { open, constants } = await loading;
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const file = await open(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)).catch((cause) => {
    throw MISSING.has(cause.code) ? new HTTPException(404, { cause }) : cause;
  });
  try {
    const stats = await file.stat();
    if (!stats.isFile()) throw new HTTPException(404);
    const read = async ({ start, end }: ByteRange) => {
      const buffer = Buffer.allocUnsafe(end - start);
      for (let filled = 0; filled < buffer.length; ) {
        const { bytesRead } = await file.read(buffer, filled, buffer.length - filled, start + filled);
        if (bytesRead === 0) throw new Error(`The file ${path} became shorter while it was being sent.`);
        filled += bytesRead;
      }
      return buffer;
    };
    return { path, stats, read, close: () => file.close() };
  } catch (error) {
    await file.close();
    throw error;
  }
}

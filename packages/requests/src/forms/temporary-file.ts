import type { FileHandle } from "node:fs/promises";

/** A file that only this process can read. */
export interface TemporaryFile {
  readonly handle: FileHandle;
  /** The finished file as a lazy `Blob`, where the runtime has such a thing. It fails once the file is removed. */
  toBlob(): Promise<Blob | undefined>;
  remove(): Promise<void>;
}

/** Creates an empty file in the system's temporary folder. */
export async function openTemporaryFile(): Promise<TemporaryFile> {
  const [fs, os] = await Promise.all([import("node:fs"), import("node:os")]);
  const path = `${os.tmpdir()}/starlace-${crypto.randomUUID()}`;
  const handle = await fs.promises.open(path, "wx+", 0o600);
  // Without a name, the file goes with its descriptor, even if the process is killed. Only Linux can then reopen it.
  const isNameless =
    os.platform() === "linux" &&
    (await fs.promises.unlink(path).then(
      () => true,
      () => false,
    ));

  return {
    handle,
    async toBlob() {
      // Deno would read the whole file into memory.
      if ("Deno" in globalThis) return undefined;
      try {
        // A blob knows its file by size and time. A random time sets it apart from the descriptor's next file.
        await handle.utimes(0, Date.now() / 1000 + Math.random());
        return await fs.openAsBlob(isNameless ? `/proc/self/fd/${handle.fd}` : path);
      } catch {
        return undefined;
      }
    },
    async remove() {
      await handle.close();
      if (!isNameless) await fs.promises.rm(path, { force: true });
    },
  };
}

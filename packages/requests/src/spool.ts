import type { FileHandle } from "node:fs/promises";
import type { StoredContent } from "@starlace/datastructures";

const MEMORY_LIMIT = 1024 * 1024;
const READ_SIZE = 256 * 1024;

/** Closes the file of a request that no host cleaned up after, such as one from `Request.from`. */
const forgotten = new FinalizationRegistry<FileHandle>((file) => void file.close().catch(() => {}));

async function openTemporaryFile(): Promise<FileHandle> {
  const [fs, { tmpdir }] = await Promise.all([import("node:fs/promises"), import("node:os")]);
  const path = `${tmpdir()}/starlace-${crypto.randomUUID()}`;
  const file = await fs.open(path, "wx+", 0o600);
  // Without a name, the file goes when its descriptor does, even if the process is killed.
  await fs.unlink(path).catch(async (error) => {
    await file.close();
    throw error;
  });
  return file;
}

/** The bytes of all of a form's files, end to end: in memory up to 1 MiB, and past that in one temporary file. */
export class Spool {
  size = 0;
  /** What is not on disk yet. */
  #chunks: Uint8Array[] = [];
  #written = 0;
  #writing: Promise<void> | undefined;
  #file: FileHandle | undefined;
  #released = false;

  get onDisk(): boolean {
    return this.size > MEMORY_LIMIT;
  }

  append(chunk: Uint8Array): void {
    this.#chunks.push(chunk);
    this.size += chunk.length;
  }

  /** Starts a write once enough has gathered. Parsing goes on beside one write, and waits for it before the next. */
  async drain(): Promise<void> {
    if (this.size - this.#written > MEMORY_LIMIT) await this.#startWrite();
  }

  async finish(): Promise<void> {
    if (!this.onDisk) return;
    await this.#startWrite();
    await this.#writing;
  }

  async #startWrite(): Promise<void> {
    await this.#writing;
    this.#writing = this.#write(this.#chunks, this.#written, this.size);
    // The failure is reported to whoever waits next.
    this.#writing.catch(() => {});
    this.#chunks = [];
    this.#written = this.size;
  }

  async #write(chunks: Uint8Array[], start: number, end: number): Promise<void> {
    if (start === end) return;
    if (!this.#file) {
      this.#file = await openTemporaryFile();
      forgotten.register(this, this.#file, this);
    }
    const { bytesWritten } = await this.#file.writev(chunks, start);
    if (bytesWritten < end - start) throw new Error("An upload could not be stored: the temporary folder is full.");
  }

  /** The content between two offsets. Call it after `finish`. */
  slice(start: number, end: number): StoredContent | Blob {
    if (this.onDisk) return { size: end - start, read: () => this.#read(start, end) };
    if (this.#chunks.length !== 1) this.#chunks = [Buffer.concat(this.#chunks)];
    return new Blob([this.#chunks[0]?.subarray(start, end) as Uint8Array<ArrayBuffer>]);
  }

  async *#read(start: number, end: number): AsyncIterable<Uint8Array> {
    for (let position = start; position < end; ) {
      if (this.#released || !this.#file) {
        throw new Error(
          "This upload was removed when its request ended. Read or save it in the endpoint or a background task.",
        );
      }
      const buffer = new Uint8Array(Math.min(READ_SIZE, end - position));
      const { bytesRead } = await this.#file.read(buffer, 0, buffer.length, position);
      if (bytesRead === 0) throw new Error("An upload's temporary file is shorter than what was written to it.");
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  async release(): Promise<void> {
    this.#released = true;
    await this.#writing?.catch(() => {});
    forgotten.unregister(this);
    await this.#file?.close();
  }
}

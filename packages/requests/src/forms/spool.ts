import { concatBytes, type StoredContent } from "@starlace/datastructures";
import { openTemporaryFile, type TemporaryFile } from "./temporary-file.ts";

const MEMORY_LIMIT = 1024 * 1024;
const READ_SIZE = 256 * 1024;

/** Removes the file of a request that no host cleaned up after, such as one from `Request.from`. */
const forgotten = new FinalizationRegistry<TemporaryFile>((file) => void file.remove().catch(() => {}));

function removed(): Error {
  return new Error(
    "This upload was removed when its request ended. Read or save it in the endpoint or a background task.",
  );
}

/** The bytes of all of a form's files, end to end: in memory up to 1 MiB, and past that in one temporary file. */
export class Spool {
  size = 0;
  /** What is not on disk yet. */
  #chunks: Uint8Array[] = [];
  #written = 0;
  #writing: Promise<void> | undefined;
  #file: TemporaryFile | undefined;
  #blob: Blob | undefined;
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

  /** Call it after the last `append`. */
  async finish(): Promise<void> {
    if (!this.onDisk) return;
    await this.#startWrite();
    await this.#writing;
    const blob = await this.#file?.toBlob();
    // Node 20 gets the size of a file past 4 GiB wrong.
    if (blob?.size === this.size) this.#blob = blob;
  }

  async #startWrite(): Promise<void> {
    await this.#writing;
    if (this.#released) throw removed();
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
    const { bytesWritten } = await this.#file.handle.writev(chunks, start);
    if (bytesWritten < end - start) throw new Error("An upload could not be stored: the temporary folder is full.");
  }

  /** The content between two offsets. Call it after `finish`. */
  slice(start: number, end: number): StoredContent | Uint8Array {
    if (this.onDisk) {
      const read = (first: number, last: number) => this.#read(start + first, start + last);
      return { size: end - start, blob: this.#blob?.slice(start, end), read };
    }
    if (this.#chunks.length !== 1) this.#chunks = [concatBytes(this.#chunks)];
    return (this.#chunks[0] as Uint8Array).subarray(start, end);
  }

  async *#read(start: number, end: number): AsyncIterable<Uint8Array> {
    for (let position = start; position < end; ) {
      if (this.#released || !this.#file) throw removed();
      const buffer = new Uint8Array(Math.min(READ_SIZE, end - position));
      const { bytesRead } = await this.#file.handle.read(buffer, 0, buffer.length, position);
      if (bytesRead === 0) throw new Error("An upload's temporary file is shorter than what was written to it.");
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }

  async release(): Promise<void> {
    this.#released = true;
    await this.#writing?.catch(() => {});
    forgotten.unregister(this);
    await this.#file?.remove();
  }
}

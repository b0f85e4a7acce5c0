import type { Socket } from "node:net";
import type { Chunk } from "@starlace/types";

/** Output that waits to go to a socket in one write. A string holds one byte per character. */
export class Outbox {
  /** In bytes. */
  size = 0;
  /** What comes before `#text`. Output that is all text needs no list. */
  #parts: Chunk[] | undefined;
  #text = "";
  #listeners: (() => void)[] | undefined;

  add(chunk: Chunk): void {
    this.size += chunk.length;
    if (typeof chunk === "string") this.#text += chunk;
    else if (chunk.length > 0) {
      this.#parts ??= [];
      if (this.#text) this.#parts.push(this.#text);
      this.#parts.push(chunk);
      this.#text = "";
    }
  }

  /** Calls `listener` when what has been added so far is with the operating system, or has failed to get there. */
  whenSent(listener: () => void): void {
    this.#listeners ??= [];
    this.#listeners.push(listener);
  }

  /** Puts everything behind what `other` holds. This one is not to be used again. */
  moveTo(other: Outbox): void {
    for (const part of this.#parts ?? []) other.add(part);
    other.add(this.#text);
    for (const listener of this.#listeners ?? []) other.whenSent(listener);
  }

  /** If the socket can no longer be written to, everything is dropped and nobody is called: its close will tell. */
  flush(socket: Socket): void {
    const parts = this.#parts;
    const text = this.#text;
    const listeners = this.#listeners;
    if (this.size === 0 && !listeners) return;
    this.size = 0;
    this.#text = "";
    this.#parts = this.#listeners = undefined;
    if (!socket.writable) return;
    if (parts) {
      socket.cork();
      for (const part of parts) socket.write(part, "latin1");
    }
    if (text || listeners) socket.write(text, "latin1", listeners && (() => callAll(listeners)));
    if (parts) socket.uncork();
  }
}

function callAll(listeners: readonly (() => void)[]): void {
  for (const listener of listeners) listener();
}

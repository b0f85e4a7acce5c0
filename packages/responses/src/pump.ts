import { ClientDisconnect } from "@starlace/exceptions";
import { type Chunk, type Header, isStrayPromise, kindOf } from "@starlace/types";
import { type Channel, ignoreDisconnect } from "./channel.ts";
import type { Source } from "./source.ts";

function toChunk(value: unknown): Chunk {
  if (typeof value === "string" || value instanceof Uint8Array) return value;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  throw new TypeError(
    `A streamed response yields text or bytes, but got ${isStrayPromise(value) ? "a promise" : kindOf(value)}.`,
  );
}

/** Sends a response from a source, no faster than the client reads, and closes the source however that ends. */
export async function pump(
  channel: Channel,
  start: { status: number; headers: Header[]; error?: Error },
  source: Source<unknown>,
): Promise<void> {
  const { exchange } = channel;
  let interrupt: ((error: Error) => void) | undefined;
  let ended = false;
  const stopListening = exchange.onDisconnect(() => interrupt?.(new ClientDisconnect()));

  try {
    await channel.start(start.status, start.headers, start.error);
    while (channel.allowsContent(start.status)) {
      if (exchange.disconnected) return;
      // Not Promise.race, which would pile one reaction per chunk on a promise that lives as long as the response.
      const { done, value } = await new Promise<Awaited<ReturnType<typeof source.next>>>((resolve, reject) => {
        interrupt = reject;
        Promise.resolve(source.next()).then(resolve, reject);
      });
      interrupt = undefined;
      ended = done === true;
      if (ended) break;
      await channel.body(toChunk(value), true);
    }
    await channel.body("");
  } catch (error) {
    ignoreDisconnect(error);
  } finally {
    stopListening();
    // A generator that is in mid-step closes only at its next yield, which may never come.
    if (interrupt) Promise.resolve(source.close()).catch(() => {});
    else if (!ended) await source.close();
  }
}

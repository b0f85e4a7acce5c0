import { isStrayPromise, kindOf } from "@starlace/types";
import type { Channel } from "./channel.ts";
import { pump } from "./pump.ts";
import { Response, type ResponseOptions } from "./response.ts";
import { type Source, type Streamable, toOpener } from "./source.ts";

/** One event. A browser dispatches only those that have `data`. */
export interface ServerSentEvent {
  /** Text is sent as it is, and anything else as JSON. */
  data?: unknown;
  event?: string;
  id?: string | number;
  /** Milliseconds that the browser waits before it reconnects. */
  retry?: number;
  comment?: string;
}

export interface EventStreamResponseOptions extends ResponseOptions {
  /** Milliseconds of silence after which a comment is sent, so that proxies keep the connection. 0 is off. Default: 15,000. */
  keepAlive?: number;
}

const LINE_BREAK = /\r\n|\r|\n/;

function notAnEvent(found: string): TypeError {
  return new TypeError(`An event is text or has data, event, id, retry or comment, but got ${found}. Yield { data }.`);
}

function format(item: string | ServerSentEvent): string {
  const fields: ServerSentEvent = typeof item === "string" ? { data: item } : Object(item);
  const { data, event, id, retry, comment, ...rest } = fields;
  if (isStrayPromise(item) || isStrayPromise(data)) throw new TypeError("An event got a promise. Await it first.");
  const lines = comment?.split(LINE_BREAK).map((line) => `: ${line}`) ?? [];
  for (const [field, value] of Object.entries({ event, id, retry })) {
    if (LINE_BREAK.test(`${value}`)) throw new TypeError(`An event's ${field} cannot contain a line break.`);
    if (value !== undefined && value !== null) lines.push(`${field}: ${value}`);
  }
  if (data !== undefined) {
    const text = typeof data === "string" ? data : JSON.stringify(data);
    for (const line of text.split(LINE_BREAK)) lines.push(`data: ${line}`);
  }
  if (lines.length === 0) throw notAnEvent(kindOf(item));
  // A record such as { id, title } would otherwise pass as an event without data.
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined && data === undefined) throw notAnEvent(`the key "${unknown}"`);
  return `${lines.join("\n")}\n\n`;
}

/** The events as text, with a comment in each silence of `interval` milliseconds. */
function withKeepAlive(events: Source<string | ServerSentEvent>, interval: number): Source<string> {
  let reading: Promise<{ done?: boolean; value?: string | ServerSentEvent }> | undefined;
  let arrived = false;
  let wake = () => {};
  let timer: ReturnType<typeof setTimeout> | undefined;
  const onArrival = () => {
    arrived = true;
    wake();
  };

  return {
    async next() {
      if (!reading) {
        reading = Promise.resolve(events.next());
        reading.then(onArrival, onArrival);
      }
      // Not Promise.race, which would pile one reaction per comment on a read that may last for days.
      if (!arrived) {
        await new Promise<void>((resolve) => {
          wake = resolve;
          if (interval > 0) timer = setTimeout(resolve, interval);
        });
        clearTimeout(timer);
      }
      if (!arrived) return { value: ": keep-alive\n\n" };
      const read = reading;
      [reading, arrived] = [undefined, false];
      const { done, value } = await read;
      return done ? { done } : { value: format(value as string | ServerSentEvent) };
    },
    close() {
      clearTimeout(timer);
      const closed = Promise.resolve(events.close());
      // In mid-step a generator may never get to close.
      return reading ? void closed.catch(() => {}) : closed;
    },
  };
}

/**
 * Server-sent events. Wait with `request.signal` in the generator, so that it ends as soon as the client leaves.
 *
 * @example
 * ```ts
 * import { EventStreamResponse } from "@starlace/responses";
 *
 * async function* events() {
 *   yield { event: "tick", data: { at: Date.now() } };
 * }
 *
 * const response = new EventStreamResponse(events());
 * ```
 */
export class EventStreamResponse extends Response {
  protected static override readonly contentType: string = "text/event-stream; charset=utf-8";

  readonly #open: () => Source<string | ServerSentEvent>;
  readonly #keepAlive: number;

  constructor(events: Streamable<string | ServerSentEvent>, options: EventStreamResponseOptions = {}) {
    super(null, options);
    const { keepAlive = 15_000 } = options;
    if (typeof keepAlive !== "number" || !(keepAlive >= 0)) {
      throw new TypeError(`keepAlive is a number of milliseconds, or 0 for none, but got ${keepAlive}.`);
    }
    this.#open = toOpener(events, "EventStreamResponse");
    this.#keepAlive = Math.min(keepAlive, 2 ** 31 - 1);
    this.headers.setDefault("cache-control", "no-cache");
    // Tells nginx not to hold events back.
    this.headers.setDefault("x-accel-buffering", "no");
  }

  protected override transmit(channel: Channel): Promise<void> {
    const source = withKeepAlive(this.#open(), this.#keepAlive);
    return pump(channel, { status: this.status, headers: this.headersToSend(), error: this.error }, source);
  }
}

import { kindOf } from "@starlace/types";
import type { Channel } from "./channel.ts";
import { pump } from "./pump.ts";
import { Response, type ResponseOptions } from "./response.ts";
import { checkStreamable, openSource, type Source, type Streamable } from "./source.ts";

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

function format(item: string | ServerSentEvent): string {
  const { data, event, id, retry, comment }: ServerSentEvent = typeof item === "string" ? { data: item } : Object(item);
  const lines = comment?.split(LINE_BREAK).map((line) => `: ${line}`) ?? [];
  for (const [field, value] of Object.entries({ event, id, retry })) {
    if (LINE_BREAK.test(`${value}`)) throw new TypeError(`An event's ${field} cannot contain a line break.`);
    if (value !== undefined) lines.push(`${field}: ${value}`);
  }
  if (data !== undefined) {
    const text = typeof data === "string" ? data : JSON.stringify(data);
    for (const line of text.split(LINE_BREAK)) lines.push(`data: ${line}`);
  }
  if (lines.length === 0) throw new TypeError(`An event is text or has data, but got ${kindOf(item)}. Yield { data }.`);
  return `${lines.join("\n")}\n\n`;
}

/** The events as text, with a comment in each silence of `interval` milliseconds. */
function withKeepAlive(events: Source<string | ServerSentEvent>, interval: number): Source<string> {
  type Step = { done?: boolean; value?: string };
  let waiting: { resolve(step: Step): void; reject(error: unknown): void } | undefined;
  let reading: Promise<Step> | undefined;
  let arrived = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const deliver = () => {
    if (!waiting || !arrived) return;
    clearTimeout(timer);
    reading?.then(waiting.resolve, waiting.reject);
    [waiting, reading, arrived] = [undefined, undefined, false];
  };
  const read = async (): Promise<Step> => {
    const { done, value } = await events.next();
    return done ? { done } : { value: format(value as string | ServerSentEvent) };
  };
  const onArrival = () => {
    arrived = true;
    deliver();
  };
  const ping = () => {
    waiting?.resolve({ value: ": keep-alive\n\n" });
    waiting = undefined;
  };

  return {
    next: () =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        if (interval > 0) timer = setTimeout(ping, interval);
        if (reading) return deliver();
        reading = read();
        reading.then(onArrival, onArrival);
      }),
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
 * ```ts
 * new EventStreamResponse((async function* () { yield { event: "tick", data: { at: Date.now() } }; })());
 * ```
 */
export class EventStreamResponse extends Response {
  protected static override readonly contentType: string = "text/event-stream; charset=utf-8";

  readonly #events: Streamable<string | ServerSentEvent>;
  readonly #keepAlive: number;

  constructor(events: Streamable<string | ServerSentEvent>, options: EventStreamResponseOptions = {}) {
    super(null, options);
    checkStreamable(events, "EventStreamResponse");
    this.#events = typeof events === "string" ? [events] : events;
    this.#keepAlive = Math.min(options.keepAlive ?? 15_000, 2 ** 31 - 1);
    this.headers.setDefault("cache-control", "no-cache");
    // Tells nginx not to hold events back.
    this.headers.setDefault("x-accel-buffering", "no");
  }

  protected override transmit(channel: Channel): Promise<void> {
    const source = withKeepAlive(openSource(this.#events), this.#keepAlive);
    return pump(channel, { status: this.status, headers: this.headersToSend(), error: this.error }, source);
  }
}

import { type Channel, HTMLResponse, type ResponseOptions } from "@starlace/responses";
import { type Awaitable, andThen, type Chunk, handled } from "@starlace/types";
import type { TemplateContext } from "./engine.ts";

/** A rendered page. Where a context processor or the engine is asynchronous, it is complete once it has been sent. */
export class TemplateResponse extends HTMLResponse {
  declare body: Chunk;
  /** The template's name. */
  readonly template: string;
  /** What the template was given. */
  readonly context: TemplateContext;
  readonly #rendered: Awaitable<void>;

  constructor(template: string, context: TemplateContext, render: () => Awaitable<string>, options?: ResponseOptions) {
    super("", options);
    this.template = template;
    this.context = context;
    this.#rendered = andThen(render(), (html) => {
      this.body = html;
    });
    // A failure belongs to whoever sends the response, which may be later.
    handled(this.#rendered);
  }

  protected override transmit(channel: Channel): Awaitable<void> {
    return andThen(this.#rendered, () => super.transmit(channel));
  }
}

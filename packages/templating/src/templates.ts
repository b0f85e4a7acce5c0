import type { HTTPConnection, Request } from "@starlace/requests";
import type { ResponseOptions } from "@starlace/responses";
import { type Awaitable, andThen, checkOptions, handled, isStrayPromise, kindOf } from "@starlace/types";
import type { TemplateContext, TemplateEngine } from "./engine.ts";
import { NUNJUCKS_OPTIONS, NunjucksEngine, type NunjucksOptions } from "./nunjucks-engine.ts";
import { TemplateResponse } from "./template-response.ts";

/** Gives variables to every page. */
export type ContextProcessor = (request: Request) => Awaitable<object | undefined>;

/** A directory for nunjucks, or an engine of your own. */
export type TemplatesOptions = (
  | (NunjucksOptions & { engine?: never })
  | { engine: TemplateEngine; directory?: never }
) & {
  /** Run in order. Their variables replace the endpoint's of the same name. */
  contextProcessors?: readonly ContextProcessor[];
};

export interface RenderedTemplate {
  readonly template: string;
  readonly context: TemplateContext;
}

export interface TemplateCapture {
  /** Oldest first. */
  readonly rendered: readonly RenderedTemplate[];
  stop(): void;
}

/** nunjucks marks keyword arguments with `__keywords`, and wraps text that is already escaped in a `String`. */
function toParams({ __keywords, ...params }: TemplateContext): TemplateContext {
  const entries = Object.entries(params);
  return Object.fromEntries(entries.map(([name, value]) => [name, value instanceof String ? `${value}` : value]));
}

function checkContext(context: unknown, source: string): void {
  if (isStrayPromise(context)) throw new TypeError(`${source} is a promise. Await it first.`);
  if (context === undefined || (typeof context === "object" && !Array.isArray(context))) return;
  throw new TypeError(`${source} must be an object of variables, but got ${kindOf(context)}.`);
}

/** Whether a variable is a promise, or a list with some, as `items.map(async …)` makes. Each may reject from now on. */
function isPending(value: unknown): boolean {
  return Array.isArray(value) ? value.filter(isStrayPromise).length > 0 : isStrayPromise(value);
}

/** Replaces each variable that is pending with its value. */
function settle(variables: TemplateContext): Awaitable<void> {
  const pending = Object.entries(variables).filter(([, value]) => isPending(value));
  if (pending.length === 0) return;
  const settled = pending.map(async ([name, value]) => {
    variables[name] = await (Array.isArray(value) ? Promise.all(value) : value);
  });
  return Promise.all(settled).then(() => {});
}

/**
 * Renders templates as responses, with `request` and `url_for` in each.
 *
 * @example
 * ```ts
 * import { Route } from "@starlace/routing";
 * import { Templates } from "@starlace/templating";
 *
 * const templates = new Templates({ directory: "templates" });
 * const route = new Route("/", (request) => templates.templateResponse(request, "home.html", { title: "Home" }));
 * ```
 */
export class Templates {
  readonly #engine: TemplateEngine;
  readonly #processors: readonly ContextProcessor[];
  readonly #captures = new Set<RenderedTemplate[]>();

  constructor(options: TemplatesOptions) {
    const { engine, directory, contextProcessors = [] } = options ?? {};
    if (engine !== undefined && (typeof engine?.render !== "function" || directory !== undefined)) {
      throw new TypeError("Templates takes either a directory, or an engine with render(name, context).");
    }
    if (!Array.isArray(contextProcessors) || contextProcessors.some((each) => typeof each !== "function")) {
      throw new TypeError("contextProcessors must be a list of functions from a request to variables.");
    }
    this.#engine = engine ?? new NunjucksEngine({ ...options } as NunjucksOptions);
    checkOptions("Templates", options, [
      "engine",
      "contextProcessors",
      "directory",
      ...(engine ? [] : NUNJUCKS_OPTIONS),
    ]);
    this.#processors = contextProcessors;
  }

  /** The template as an HTML response. */
  templateResponse(
    request: HTTPConnection<unknown>,
    name: string,
    context?: object,
    options?: ResponseOptions,
  ): TemplateResponse {
    if (typeof request?.urlFor !== "function" || typeof name !== "string") {
      throw new TypeError('Write templates.templateResponse(request, "page.html", context), with the request first.');
    }
    checkContext(context, "A template's context");
    const url_for = (route: string, params: TemplateContext = {}) => request.urlFor(`${route}`, toParams(params));
    const variables: TemplateContext = { request, url_for, ...context };
    // These may reject while a context processor is running.
    Object.values(variables).forEach(isPending);
    const render = () => andThen(this.#process(request as Request, variables), () => this.#render(name, variables));
    return new TemplateResponse(name, variables, render, options);
  }

  /** The template as text, such as an email's. It gets only `context`: no request, and no context processors. */
  render(name: string, context: object = {}): Awaitable<string> {
    if (typeof name !== "string") {
      throw new TypeError(
        "render(name, context) gives text. For a page, write templateResponse(request, name, context).",
      );
    }
    checkContext(context, "A template's context");
    const hasPromise = Object.values(context ?? {}).some(isPending);
    return handled(this.#render(name, (hasPromise ? { ...context } : context) as TemplateContext));
  }

  /** For tests: notes each template that is rendered from now on, and its context. */
  capture(): TemplateCapture {
    const rendered: RenderedTemplate[] = [];
    this.#captures.add(rendered);
    return { rendered, stop: () => void this.#captures.delete(rendered) };
  }

  #render(name: string, context: TemplateContext): Awaitable<string> {
    for (const rendered of this.#captures) rendered.push({ template: name, context });
    const output = andThen(settle(context ?? {}), () => this.#engine.render(name, context));
    return andThen(output, (text) => {
      if (typeof text === "string") return text;
      throw new TypeError(`The template engine must return text for ${name}, but returned ${kindOf(text)}.`);
    });
  }

  #process(request: Request, variables: TemplateContext): Awaitable<void> {
    const add = (added: object | undefined) => {
      checkContext(added, "A context processor's result");
      Object.values(added ?? {}).forEach(isPending);
      Object.assign(variables, added);
    };
    return this.#processors.reduce<Awaitable<void>>(
      (earlier, processor) => andThen(earlier, () => andThen(processor(request), add)),
      undefined,
    );
  }
}

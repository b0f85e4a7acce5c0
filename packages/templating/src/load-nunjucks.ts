import { createRequire } from "node:module";

/** The part of a nunjucks environment that is used here. The published types describe only some of it. */
export interface Environment {
  readonly globals: Record<string, unknown>;
  addFilter(name: string, filter: unknown): void;
  getTemplate(name: unknown, ...rest: unknown[]): Template | undefined;
  render(name: string, context: object): string;
}

/** What a compiled template calls as it runs. */
export interface Runtime {
  SafeString: new (text: string) => object;
  callWrap(target: unknown, name: string, ...rest: unknown[]): unknown;
  fromIterator(items: unknown): unknown;
  memberLookup(owner: unknown, key: unknown): unknown;
  suppressValue(value: unknown, autoescape: boolean): unknown;
}

export interface Template {
  rootRenderFunc(environment: Environment, context: unknown, frame: unknown, runtime: Runtime, done: unknown): void;
}

interface Nunjucks {
  Environment: new (loader: object, options: object) => Environment;
  runtime: Runtime;
}

/** Loads the optional peer at once, so that its absence stops the start and not the first page. */
export function loadNunjucks(): Nunjucks {
  try {
    return createRequire(import.meta.url)("nunjucks");
  } catch (cause) {
    if (!`${(cause as Error).message}`.startsWith("Cannot find module 'nunjucks'")) throw cause;
    throw new Error("Templates needs the nunjucks package. Run `npm install nunjucks`, or pass your own { engine }.", {
      cause,
    });
  }
}

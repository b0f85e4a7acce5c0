import { isStrayPromise, kindOf, warnOnce } from "@starlace/types";
import type { TemplateContext, TemplateEngine } from "./engine.ts";
import { type Environment, loadNunjucks, type Template } from "./load-nunjucks.ts";
import { promiseGuard, refusePromise } from "./refuse-promises.ts";
import { TemplateLoader } from "./template-loader.ts";

export interface NunjucksOptions {
  /** A path, relative to the working directory, or a file URL. Several are searched in order. */
  directory: string | URL | readonly (string | URL)[];
  /** Escapes every value for HTML unless it is marked `| safe`. Default: `true`. */
  autoescape?: boolean;
  /** Reads templates again for every render, for development. Default: `false`. */
  autoReload?: boolean;
  /** Synchronous functions to use as `{{ value | name }}`. One that returns a promise is an error. */
  filters?: Readonly<Record<string, (...args: never[]) => unknown>>;
  /** Values and functions for every template and macro. */
  globals?: Readonly<TemplateContext>;
  /** Makes printing `null` or `undefined` an error. Default: `false`. */
  throwOnUndefined?: boolean;
  /** Drops the line break after a block tag. Default: `false`. */
  trimBlocks?: boolean;
  /** Drops the indentation before a block tag. Default: `false`. */
  lstripBlocks?: boolean;
}

export const NUNJUCKS_OPTIONS = [
  "autoescape",
  "autoReload",
  "filters",
  "globals",
  "throwOnUndefined",
  "trimBlocks",
  "lstripBlocks",
];

/** JSON that can stand in a script element or a single-quoted attribute. */
function toScriptJSON(value: unknown): string {
  const json = JSON.stringify(value, (_key, each) => refusePromise(each, "The value of tojson")) ?? "null";
  return json.replace(/[<>&']/g, (char) => `\\u00${char.charCodeAt(0).toString(16)}`);
}

/** Renders the files of a directory with nunjucks, synchronously. */
export class NunjucksEngine implements TemplateEngine {
  readonly #environment: Environment;

  constructor(options: NunjucksOptions) {
    const { directory, autoescape = true, autoReload = false, throwOnUndefined, trimBlocks, lstripBlocks } = options;
    const loader = new TemplateLoader(directory, autoReload);
    const { Environment, runtime } = loadNunjucks();
    // `dev` keeps the stack of what a filter or a function threw.
    const environment = new Environment(loader, { autoescape, throwOnUndefined, trimBlocks, lstripBlocks, dev: true });

    // Compiled late, an included template reports its syntax error from a timer, where it would end the process.
    const getTemplate = environment.getTemplate.bind(environment);
    const guard = promiseGuard(runtime);
    environment.getTemplate = (name, ...rest) => {
      const done = rest.find((each) => typeof each === "function");
      const [, parent, ignoreMissing] = rest.map((each) => (each === done ? undefined : each));
      let found: Template | undefined;
      getTemplate(name, true, parent, ignoreMissing, (error: unknown, template?: Template) => {
        if (template) guard(template);
        found = template;
        if (done) done(error, template);
        else if (error) throw error;
      });
      return found;
    };

    environment.addFilter("tojson", (value: unknown) => new runtime.SafeString(toScriptJSON(value)));
    for (const [name, filter] of Object.entries(options.filters ?? {})) {
      if (typeof filter !== "function") warnOnce(`The template filter ${name} is ${kindOf(filter)}, not a function.`);
      environment.addFilter(name, function (this: unknown, ...args: never[]) {
        return refusePromise(filter.apply(this, args), `The filter ${name}`);
      });
    }
    for (const [name, value] of Object.entries(options.globals ?? {})) {
      if (isStrayPromise(value)) warnOnce(`The template global ${name} is a promise. Await it first.`);
      environment.globals[name] = value;
    }
    this.#environment = environment;
  }

  render(name: string, context: TemplateContext): string {
    // An imported macro sees only globals. Rendering never yields, so no other request can see these.
    const { globals } = this.#environment;
    const before = { request: globals.request, url_for: globals.url_for };
    Object.assign(globals, { request: context.request ?? before.request, url_for: context.url_for ?? before.url_for });
    try {
      return this.#environment.render(name, context);
    } finally {
      Object.assign(globals, before);
    }
  }
}

import { Headers, routePath } from "@starlace/datastructures";
import { catchErrors } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import {
  type Awaitable,
  checkInteger,
  checkOptions,
  type Header,
  type HTTPScope,
  isStrayPromise,
  kindOf,
  type Receive,
  type Scope,
  type Send,
  warnOnce,
} from "@starlace/types";
import { Directory, type Entry } from "./directory.ts";
import { type Answer, FileSender } from "./file-sender.ts";
import { isRoutedElsewhereWithoutSlash, redirectTo, UNUSUAL_SEGMENT } from "./spelling.ts";

export interface StaticFilesOptions {
  /** A path, relative to the working directory, or a file URL. */
  directory: string | URL;
  /** Serves a directory's `index.html`, and `404.html` for what is missing. Default: `false`. */
  html?: boolean;
  /** For a single-page application: the file to serve for a page that is not there, such as `"index.html"`. */
  fallback?: string;
  /** The `Cache-Control` header, or a function that gives it for a file's path inside the directory. */
  cacheControl?: string | ((path: string) => string | undefined);
  /** Serves `name.br` or `name.gz`, where it exists, to a client that accepts it. Default: `false`. */
  precompressed?: boolean;
  /** Serves names that start with a dot. `.well-known` is always served. Default: `false`. */
  dotfiles?: boolean;
  /** Follows symbolic links wherever they lead. Default: `false`, only to what could be served anyway. */
  followSymlink?: boolean;
  /** `false` puts off the check that the directory exists until the first request. Default: `true`. */
  checkDir?: boolean;
  /** The bytes of small files to keep in memory. Each use first checks the file on disk. Default: 16 MiB. */
  maxMemory?: number;
}

const FLAGS = ["html", "precompressed", "dotfiles", "followSymlink", "checkDir"] as const;
const OPTIONS = ["directory", "fallback", "cacheControl", ...FLAGS, "maxMemory"];

function toCacheControl(value: string | undefined): readonly Header[] {
  if (value === undefined) return [];
  if (isStrayPromise(value)) throw new TypeError("cacheControl gave a promise. Make the function synchronous.");
  if (typeof value === "string") return new Headers({ "cache-control": value }).raw;
  throw new TypeError(`cacheControl must be a header value such as "max-age=3600", but got ${kindOf(value)}.`);
}

/**
 * An app that serves the files of a directory, and nothing outside it.
 *
 * @example
 * ```ts
 * import { Mount } from "@starlace/routing";
 * import { StaticFiles } from "@starlace/staticfiles";
 *
 * const route = new Mount("/static", new StaticFiles({ directory: "static" }), { name: "static" });
 * ```
 */
export class StaticFiles {
  readonly #directory: Directory;
  readonly #sender: FileSender;
  readonly #html: boolean;
  readonly #fallback: string | undefined;
  readonly #cacheControl: readonly Header[] | ((path: string) => string | undefined);
  readonly #vary: readonly Header[];
  #checked = false;

  constructor(options: StaticFilesOptions) {
    this.#directory = new Directory(options?.directory, options ?? {});
    checkOptions("StaticFiles", options, OPTIONS);
    const { html = false, fallback, cacheControl, precompressed = false, checkDir = true } = options;
    const { maxMemory = 16 * 1024 * 1024 } = options;
    if (typeof cacheControl === "string" && /^\d+\w?$/.test(cacheControl)) {
      warnOnce(
        `The cacheControl "${cacheControl}" means nothing to a cache. Write a header value, such as "max-age=3600".`,
      );
    }
    for (const name of FLAGS) {
      const value = options[name] ?? false;
      if (typeof value !== "boolean") warnOnce(`StaticFiles' ${name} is true or false, but got ${kindOf(value)}.`);
    }
    checkInteger("maxMemory", maxMemory, 0);
    this.#fallback = typeof fallback === "string" ? this.#directory.nameOf(fallback) : undefined;
    if (fallback !== undefined && !this.#fallback) {
      throw new TypeError('fallback must name a file that is served from the directory, such as "index.html".');
    }
    this.#html = html;
    this.#cacheControl = typeof cacheControl === "function" ? cacheControl : toCacheControl(cacheControl);
    this.#vary = precompressed ? [["vary", "Accept-Encoding"]] : [];
    this.#sender = new FileSender(this.#directory, precompressed, maxMemory);
    if (checkDir) this.#check();
  }

  handle(scope: Scope, receive: Receive, send: Send): Awaitable<void> {
    return this.#app(scope, receive, send);
  }

  readonly #app = catchErrors((scope, receive, send) => {
    if (scope.type === "http") return this.#serve(scope, receive, send);
    if (scope.type === "websocket") return send({ type: "websocket.close", code: 1000 });
  });

  #check(): void {
    this.#directory.check(this.#fallback);
    this.#checked = true;
  }

  async #serve(scope: HTTPScope, receive: Receive, send: Send): Promise<void> {
    if (scope.method !== "GET" && scope.method !== "HEAD") {
      throw new HTTPException(405, { headers: { allow: "GET, HEAD" } });
    }
    if (!this.#checked) this.#check();
    const path = routePath(scope);
    const name = this.#directory.nameOf(path);
    const redirect = (slash: boolean) => redirectTo(scope, name as string, { slash }).handle(scope, receive, send);
    // The router may have another route, such as a guarded one, for the plain spelling.
    if (name !== undefined && UNUSUAL_SEGMENT.test(path)) return redirect(/\/\.{0,2}$/.test(path));
    let entry = name === undefined ? undefined : await this.#directory.find(name);
    if (entry?.stats.isFile() && path.endsWith("/") && isRoutedElsewhereWithoutSlash(scope)) return redirect(false);
    if (this.#html && entry?.stats.isDirectory()) {
      entry = await this.#directory.findFile(name ? `${name}/index.html` : "index.html");
      // The page's relative links need the slash.
      if (entry && !path.endsWith("/")) return redirect(true);
    }
    const answer = entry?.stats.isFile() ? this.#found(entry) : await this.#missing(name, scope);
    await this.#sender.send(answer, scope, receive, send);
  }

  #found(file: Entry): Answer {
    return { file, status: 200, headers: this.#vary.concat(this.#cacheControlOf(file)) };
  }

  #cacheControlOf({ name }: Entry): readonly Header[] {
    const setting = this.#cacheControl;
    if (typeof setting === "function") return toCacheControl(setting(name));
    // The page names the current assets, so it must not be kept as long as they are.
    return name === this.#fallback ? [["cache-control", "no-cache"]] : setting;
  }

  async #missing(name: string | undefined, scope: HTTPScope): Promise<Answer> {
    const vary: Header[] = [];
    if (this.#fallback !== undefined && name !== undefined) {
      // A missing script or image stays a 404, but a browser may be opening a page such as /users/ada.lovelace.
      const hasExtension = name.lastIndexOf(".") > name.lastIndexOf("/");
      if (hasExtension) vary.push(["vary", "Accept"]);
      const isPage = !hasExtension || /\btext\/html\b/i.test(Headers.view(scope.headers).get("accept") ?? "");
      const file = isPage && (await this.#directory.findFile(this.#fallback));
      if (file) return { file, status: 200, headers: [...vary, ...this.#found(file).headers] };
    }
    const file = this.#html && (await this.#directory.findFile("404.html"));
    if (file) return { file, status: 404, headers: [...vary, ...this.#vary] };
    throw new HTTPException(404, { headers: vary });
  }
}

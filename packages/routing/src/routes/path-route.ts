import { routePath, routeText, URLPath } from "@starlace/datastructures";
import type { ConnectionScope } from "@starlace/types";
import { advise } from "@starlace/types";
import { nameOf } from "../endpoints/endpoints.ts";
import { advice } from "../mistakes/advice.ts";
import { checkEndpoint, checkPath } from "../mistakes/refusals.ts";
import { tokenize } from "../paths/compile-path.ts";
import { type Params, Pattern } from "../paths/pattern.ts";
import { type BaseRouteOptions, type Match, type MatchResult, NO_MATCH } from "./base-route.ts";
import { IndexedRoute, MATCH, NAMES, REVERSE, SHAPE, type Shape } from "./indexed-route.ts";

/** What `Route` and `WebSocketRoute` share: one path, for one protocol. */
export abstract class PathRoute<Path extends string | RegExp> extends IndexedRoute {
  readonly path: Path;
  readonly #pattern: Pattern | undefined;
  readonly #regex: RegExp | undefined;
  readonly #protocol: ConnectionScope["type"];
  readonly #template: string;

  constructor(protocol: ConnectionScope["type"], path: Path, endpoint: object, options: BaseRouteOptions) {
    super(options, typeof endpoint === "function" ? nameOf(endpoint) : undefined);
    checkEndpoint(path, endpoint);
    /* @__PURE__ */ advise(() => {
      advice?.warnOfEndpoint(path, endpoint);
    });
    this.path = path;
    this.#protocol = protocol;
    this.#template = `${path}`;
    if (path instanceof RegExp) this.#regex = new RegExp(`^(?:${path.source})$`, path.flags.replace(/[gmy]/g, ""));
    else {
      checkPath(path);
      /* @__PURE__ */ advise(() => {
        advice?.warnOfSyntax(path);
      });
      this.#pattern = new Pattern(path, tokenize(path));
    }
  }

  matches(scope: ConnectionScope): MatchResult {
    if (scope.type !== this.#protocol) return NO_MATCH;
    const path = routePath(scope);
    const inherited = scope.pathParams;
    return this.#result(
      scope,
      this.#pattern ? this.#pattern.match(path, inherited) : this.#matchRegex(path, inherited),
    );
  }

  /** How well the route fits a connection that has its protocol and its path. */
  protected abstract fit(scope: ConnectionScope): Match;

  #result(scope: ConnectionScope, pathParams: Record<string, unknown> | undefined): MatchResult {
    if (!pathParams) return NO_MATCH;
    const routeTemplate = scope.routeTemplate ? scope.routeTemplate + this.#template : this.#template;
    return [this.fit(scope), { pathParams, routeTemplate }];
  }

  #matchRegex(path: string, inherited: Params | undefined): Record<string, unknown> | undefined {
    const match = this.#regex?.exec(path);
    if (!match) return undefined;
    const groups = Object.entries(match.groups ?? {}).filter(([, piece]) => piece !== undefined);
    return { ...inherited, ...Object.fromEntries(groups.map(([name, piece]) => [name, routeText(piece)])) };
  }

  [SHAPE](): Shape | undefined {
    const pattern = this.#pattern;
    if (!pattern || this.matches !== PathRoute.prototype.matches) return undefined;
    return { of: "path", tokens: pattern.tokens, protocol: this.#protocol };
  }

  override [MATCH](scope: ConnectionScope, path: string): MatchResult {
    return scope.type === this.#protocol ? this.#result(scope, this.#pattern?.matchIndexed(path, scope)) : NO_MATCH;
  }

  [NAMES](): readonly string[] {
    return this.name === undefined ? [] : [this.name];
  }

  /** A RegExp cannot be reversed. */
  [REVERSE](name: string, params: Params): URLPath | undefined {
    const pattern = this.#pattern;
    if (name !== this.name || !pattern?.isFilledBy(params)) return undefined;
    if (Object.keys(params).length !== pattern.parameters.length) return undefined;
    return new URLPath(pattern.format(params), { protocol: this.#protocol });
  }
}

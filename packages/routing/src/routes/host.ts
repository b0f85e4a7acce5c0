import { parseHost, URLPath } from "@starlace/datastructures";
import type { App, ConnectionScope } from "@starlace/types";
import { advise } from "@starlace/types";
import { hostnameOf } from "../lookup/route-index.ts";
import { advice } from "../mistakes/advice.ts";
import { tokenizeHost } from "../paths/compile-path.ts";
import { type Params, Pattern } from "../paths/pattern.ts";
import { type BaseRoute, Match, type MatchResult, NO_MATCH } from "./base-route.ts";
import type { Captured, Declared, DeclaredOptions, Distinct, Mountable } from "./declared.ts";
import { SHAPE, type Shape } from "./indexed-route.ts";
import { type MountOptions, ParentRoute } from "./parent-route.ts";

/**
 * Hands every request for a host name, such as `{tenant}.example.com`, to an app or to a list of routes.
 *
 * @example
 * ```ts
 * import { JSONResponse } from "@starlace/responses";
 * import { Host, Route } from "@starlace/routing";
 *
 * const home = new Route("/", (request) => new JSONResponse(request.pathParams));
 * export const tenants = new Host("{tenant}.example.com", [home]);
 * ```
 */
export class Host<
  Hostname extends string = string,
  Inside = unknown,
  Name extends string | undefined = string | undefined,
  Listed extends boolean = boolean,
> extends ParentRoute {
  declare readonly "~declared"?: Declared<{ host: Hostname; inside: Inside; name: Name; listed: Listed }>;
  declare readonly "~distinct"?: Distinct<Hostname>;
  /** A port in it plays no part in matching, but is kept in reversed URLs. */
  readonly host: string;

  constructor(
    host: Hostname,
    app: Mountable & Captured<Inside>,
    options?: MountOptions & DeclaredOptions<Name, Listed>,
  );
  constructor(host: string, app: App | readonly BaseRoute[], options: MountOptions = {}) {
    if (typeof host !== "string" || !host || host.includes("/")) {
      throw new TypeError(
        `A Host takes a name such as "api.example.com", but got ${JSON.stringify(host)}. For a path, use Mount.`,
      );
    }
    super(new Pattern(host, tokenizeHost(host)), app, options);
    this.host = host;
    /* @__PURE__ */ advise(() => {
      advice?.warnOfSyntax(host);
      if (new.target === Host) advice?.warnOfRouteOptions(`The host "${host}"`, options, "redirectSlashes");
    });
  }

  matches(scope: ConnectionScope): MatchResult {
    const hostname = hostnameOf(scope);
    const pathParams = hostname === undefined ? undefined : this.pattern.match(hostname, scope.pathParams);
    return pathParams ? [Match.FULL, { pathParams }] : NO_MATCH;
  }

  protected locate({ path, protocol }: URLPath, params: Params): URLPath {
    const port = /:\d+$/.exec(this.host)?.[0] ?? "";
    const host = this.pattern.parameters.length > 0 ? this.pattern.format(params) + port : this.host;
    if (!parseHost(host)) throw new RangeError(`No URL for "${this.host}" can have the host ${JSON.stringify(host)}.`);
    return new URLPath(path, { protocol, host });
  }

  [SHAPE](): Shape | undefined {
    if (this.matches !== Host.prototype.matches) return undefined;
    return { of: "host", tokens: this.pattern.tokens };
  }
}

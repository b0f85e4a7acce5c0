import { warnOfOptions, warnOnce } from "@starlace/types";
import type { BaseUser } from "./backend.ts";

export interface SimpleUserOptions {
  /** Default: the username. */
  identity?: string;
  /** Default: the username. */
  displayName?: string;
  /** What the built-in backends grant besides `authenticated`. */
  scopes?: readonly string[];
}

/**
 * A user who is little more than a name.
 *
 * @example
 * ```ts
 * import { SimpleUser } from "@starlace/auth";
 *
 * const monitor = new SimpleUser("monitor", { scopes: ["metrics"] });
 * ```
 */
export class SimpleUser implements BaseUser {
  readonly isAuthenticated: boolean = true;
  readonly username: string;
  readonly identity: string;
  readonly displayName: string;
  readonly scopes: readonly string[];

  constructor(username: string, options: SimpleUserOptions = {}) {
    if (typeof username === "object") warnOnce("SimpleUser takes a name first. For a record, write toUser(record).");
    if (Array.isArray(options)) warnOnce("SimpleUser takes options second. Write new SimpleUser(name, { scopes }).");
    else warnOfOptions("SimpleUser", options, ["identity", "displayName", "scopes"]);
    const { identity = username, displayName = username, scopes = [] } = options;
    this.username = username;
    this.identity = identity;
    this.displayName = displayName;
    this.scopes = scopes;
  }
}

/**
 * `request.user` when nobody is logged in.
 *
 * @example
 * ```ts
 * import { UnauthenticatedUser } from "@starlace/auth";
 *
 * new UnauthenticatedUser().isAuthenticated; // false
 * ```
 */
export class UnauthenticatedUser implements BaseUser {
  readonly isAuthenticated: boolean = false;
  readonly identity: string = "";
  readonly displayName: string = "";
}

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

  constructor(username: string, { identity = username, displayName = username, scopes = [] }: SimpleUserOptions = {}) {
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

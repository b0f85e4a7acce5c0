import type { ConnectionScope } from "@starlace/types";
import type { AuthBackend } from "./backend.ts";

type Watcher = (scope: ConnectionScope) => void;

const watchers = /* @__PURE__ */ new WeakMap<AuthBackend, readonly Watcher[]>();

/**
 * Has `authentication()` show every connection to these functions, also one that another backend of a chain answers.
 * That is how a `LoginManager` learns which store its sessions are in before an endpoint revokes them.
 */
export function watchWith<Backend extends AuthBackend>(backend: Backend, list: readonly Watcher[]): Backend {
  watchers.set(backend, list);
  return backend;
}

export function watchersOf(backend: AuthBackend): readonly Watcher[] {
  return watchers.get(backend) ?? [];
}

import type { HTTPConnection } from "@starlace/requests";
import type { User } from "@starlace/types";
import { sourceOf } from "../source.ts";
import { realmOf } from "./realm.ts";

type Connection = HTTPConnection<unknown>;

/** The users of one manager. */
interface Kind {
  readonly users: object;
  readonly namespace: string | undefined;
}

/**
 * The request's user, unless they are anonymous or belong to another namespace, where the same identity is another
 * person. Two providers in one namespace are taken to read the same users.
 */
export function presentUser(request: Connection, { users, namespace }: Kind): User | undefined {
  const { user } = request;
  const found = sourceOf(request.scope)?.users ?? users;
  return user.isAuthenticated && (found === users || realmOf(found).namespace === namespace) ? user : undefined;
}

/** The user who has logged in to the session in person, and whom this very provider has found. */
export function sessionUser(request: Connection, users: object): User | undefined {
  const { user, auth } = request;
  const isInPerson = !auth.impersonator && (auth.backend === "session" || auth.backend === "rememberMe");
  const found = sourceOf(request.scope)?.users ?? users;
  return user.isAuthenticated && isInPerson && found === users ? user : undefined;
}

import type { HTTPConnection } from "@starlace/requests";
import { attempt } from "@starlace/types";

/** What the code that saw an event says about it. */
export interface AuthEventInit {
  readonly type: "login" | "failure" | "throttle" | "logout" | "impersonation" | "token-theft";
  /** The way in or out, such as `"password"`, `"rememberMe"` or `"endSession"`. */
  readonly method: string;
  /** Whose account it concerns, when that is known. */
  readonly identity?: string;
  /** For a failure: `"invalid"`, `"second-factor"` for a wrong or missing code, or `"denied"`. */
  readonly reason?: string;
  /** The identity of the real user, during impersonation. */
  readonly impersonator?: string;
  /** For a logout from one browser: the id that `sessionId` gave for its session. */
  readonly sessionId?: string;
}

/** One entry for an audit trail. It holds no secret, and not the username as typed, which is sometimes a password. */
export interface AuthEvent extends AuthEventInit {
  readonly at: Date;
  readonly address: string | null;
  readonly userAgent: string | null;
  readonly namespace?: string;
}

/** `request` is missing for an event from outside a request. */
export type AuthEventListener = (event: AuthEvent, request?: HTTPConnection<unknown>) => unknown;

const LONGEST_USER_AGENT = 256;

/** Where a request comes from. */
export function originOf(request: HTTPConnection<unknown> | undefined): Pick<AuthEvent, "address" | "userAgent"> {
  return {
    address: request?.scope.client?.[0] ?? null,
    userAgent: request?.headers.get("user-agent")?.slice(0, LONGEST_USER_AGENT) ?? null,
  };
}

export function checkListener(onEvent: unknown): void {
  if (onEvent === undefined || typeof onEvent === "function") return;
  throw new TypeError("onEvent is one function for all events. Write onEvent: (event) => …, and read event.type.");
}

/** Does not wait for the listener, so that a slow or broken audit trail keeps nobody from logging in or out. */
export function report(
  listener: AuthEventListener | undefined,
  init: AuthEventInit & { namespace?: string },
  request?: HTTPConnection<unknown>,
): void {
  if (!listener) return;
  const fields = Object.entries({ ...init, at: new Date(), ...originOf(request) });
  const event = Object.fromEntries(fields.filter(([, value]) => value !== undefined)) as unknown as AuthEvent;
  attempt(
    () => listener(event, request),
    (error) => console.error(`onEvent failed on a "${event.type}" event.`, error),
  );
}

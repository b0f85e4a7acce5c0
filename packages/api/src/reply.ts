import { type CookieOptions, Response, type ResponseOptions } from "@starlace/responses";
import { checkOptions, kindOf } from "@starlace/types";
import type { LiteralsUntil } from "./literals.ts";

const REPLY = Symbol.for("starlace.Reply");

export type ReplyOptions = Pick<ResponseOptions, "headers" | "background">;

/** A status and a value that have yet to pass through the endpoint's schema. */
export class Reply<Status extends number = number, Value = unknown> {
  readonly "~reply": {
    readonly status: Status;
    readonly value: Value;
    /** Holds the headers and the background task, if there are any. */
    draft: Response | undefined;
  };

  constructor(status: Status, value: Value, options: ReplyOptions | undefined) {
    this["~reply"] = { status, value, draft: options && new Response(null, options) };
  }

  get [REPLY](): true {
    return true;
  }

  /** Adds a `Set-Cookie` header, as a response's `setCookie` does. */
  setCookie(name: string, value?: string, options?: CookieOptions): this {
    this.#draft().setCookie(name, value, options);
    return this;
  }

  /** `path` and `domain` must be those that the cookie was set with. */
  deleteCookie(name: string, options?: Omit<CookieOptions, "maxAge" | "expires">): this {
    this.#draft().deleteCookie(name, options);
    return this;
  }

  #draft(): Response {
    this["~reply"].draft ??= new Response();
    return this["~reply"].draft;
  }
}

/** One reply for each status, so that `created ? 201 : 200` is checked against both schemas. */
type EachReply<Status extends number, Value> = Status extends unknown ? Reply<Status, Value> : never;

/** By a symbol, which JSON from a client cannot imitate. */
export function isReply(value: unknown): value is Reply {
  return typeof value === "object" && value !== null && REPLY in value;
}

/**
 * An endpoint's answer with one of its declared statuses. The value passes through that status's schema.
 *
 * @example
 * ```ts
 * import { endpoint, reply } from "@starlace/api";
 * import { z } from "zod";
 *
 * const responses = { 201: z.object({ id: z.int() }), 409: z.object({ detail: z.string() }) };
 *
 * export const add = endpoint({ json: z.object({ name: z.string() }), responses }, (_request, { json }) =>
 *   json.name === "admin"
 *     ? reply(409, { detail: "That name is taken" })
 *     : reply(201, { id: 7 }, { headers: { location: "/users/7" } }).setCookie("welcome", "yes"),
 * );
 * ```
 */
export function reply<Status extends number, Value, Pending = never>(
  status: Status,
  value: Value | LiteralsUntil<Pending>,
  options?: ReplyOptions,
): EachReply<Status, Value>;
export function reply<Status extends number>(status: Status): EachReply<Status, undefined>;
export function reply(status: number, value?: unknown, options?: ReplyOptions): Reply {
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    const got = typeof status === "number" ? status : kindOf(status);
    throw new RangeError(`reply takes a status from 200 to 599 first, but got ${got}. Write reply(404, value).`);
  }
  if (options !== undefined) checkOptions("reply", options, ["headers", "background"]);
  return new Reply(status, value, options);
}

import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { AnyResponse } from "@starlace/responses";
import type { Reply } from "./reply.ts";

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type ToNumber<Key> = Key extends number ? Key : Key extends `${infer Status extends number}` ? Status : never;

/** The `responses` of an endpoint's options. */
export type ResponsesOf<Options> = Options extends { readonly responses: infer Responses }
  ? Responses
  : Record<never, never>;

/** The schema in an entry of `responses`, if it has one. */
export type SchemaOf<Entry> = Entry extends StandardSchemaV1
  ? Entry
  : Entry extends { readonly schema: infer Schema extends StandardSchemaV1 }
    ? Schema
    : undefined;

/** What a handler gives for an entry of `responses`. */
type Accepted<Entry> =
  SchemaOf<Entry> extends infer Schema extends StandardSchemaV1
    ? StandardSchemaV1.InferInput<Schema>
    : Entry extends { readonly mediaType: string }
      ? string | Uint8Array
      : void;

type InRange<Key> = Key extends `${infer Hundreds}XX` ? ToNumber<`${Hundreds}${Digit}${Digit}`> : never;

/** The statuses that a key of `responses` stands for. A range leaves out those with a key of their own. */
type StatusesOf<Key, Keys> = Key extends "default"
  ? Exclude<InRange<Exclude<"2XX" | "3XX" | "4XX" | "5XX", Keys>>, ToNumber<Keys>>
  : Key extends `${string}XX`
    ? Exclude<InRange<Key>, ToNumber<Keys>>
    : ToNumber<Key>;

type First<Order, Keys> = Order extends [infer Head, ...infer Rest]
  ? [Extract<Keys, Head>] extends [never]
    ? First<Rest, Keys>
    : Extract<Keys, Head>
  : never;

/** The key of the entry that a plain value goes through, or `never`. */
export type SuccessKey<Responses> = First<
  [200 | "200", 201 | "201", 202 | "202", 203 | "203", 204 | "204", 205, 206, 207, 208, 226, "2XX", "default"],
  keyof Responses
>;

type Replies<Responses> = {
  [Key in keyof Responses]: Reply<StatusesOf<Key, keyof Responses>, Accepted<Responses[Key]>>;
}[keyof Responses];

/** Any value but a reply or a promise, which would otherwise pass for one. */
type Unchecked =
  string | number | boolean | null | void | (object & { readonly "~reply"?: never; readonly then?: never });

/** What a handler may return. */
export type Answer<Responses> =
  | AnyResponse
  | Replies<Responses>
  | ([SuccessKey<Responses>] extends [never]
      ? Unchecked | Reply<200>
      : Accepted<Responses[SuccessKey<Responses> & keyof Responses]>);

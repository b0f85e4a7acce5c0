// An endpoint's options as the Operation Object that openapi-typescript would generate for it.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { AnyResponse } from "@starlace/responses";
import type { ResponsesOf, SchemaOf, SuccessKey } from "./answers.ts";
import type { Location, NeedsOf } from "./inputs.ts";
import type { AsJson } from "./json.ts";
import type { Reply } from "./reply.ts";
import type { Flat, ParamsIn } from "./route-tree.ts";

/** The body of the 422 that a request which is not valid gets. */
export interface ValidationErrorBody {
  detail: string;
  /** The problems, by location and field. */
  messages: Record<string, Record<string, string[]>>;
}

/** The body of an error inside `problemDetails()`. */
export interface ProblemBody {
  type: string;
  title: string;
  status: number;
  detail: string;
  messages?: ValidationErrorBody["messages"];
}

type Output<Schema> = Schema extends StandardSchemaV1 ? StandardSchemaV1.InferOutput<Schema> : never;

/** The field of whichever variants have it. After a transform, none may. */
type FieldOf<Out, Key> = (Out extends unknown ? (Key extends keyof Out ? Out[Key] : never) : never) extends infer Field
  ? [Field] extends [never]
    ? unknown
    : Field
  : never;

/** A schema that coerces takes `unknown`, but what a client should send is what it makes. */
type Coerced<In, Out> = unknown extends In
  ? Out
  : In extends string | number | boolean | Blob | Date
    ? In
    : In extends readonly unknown[]
      ? In[number][] extends In
        ? Coerced<In[number], FieldOf<Out, number>>[]
        : In
      : In extends object
        ? { [Key in keyof In]: Coerced<In[Key], FieldOf<Out, Key>> }
        : In;

type Input<Schema> = Schema extends StandardSchemaV1
  ? Coerced<StandardSchemaV1.InferInput<Schema>, Output<Schema>>
  : never;

type SchemasAt<Needs, At extends Location> = Needs extends { readonly [L in At]: infer Schema } ? Schema : never;

/** What fits each of the schemas at once. */
type InputOfAll<Schemas> = (Schemas extends unknown ? (input: Input<Schemas>) => void : never) extends (
  input: infer All,
) => void
  ? All
  : never;

type Sent<Needs, At extends Location> = InputOfAll<SchemasAt<Needs, At>>;

type Parameter<Name extends string, Needs, At extends Location> = [SchemasAt<Needs, At>] extends [never]
  ? { [Key in Name]?: never }
  : Record<never, never> extends Sent<Needs, At>
    ? { [Key in Name]?: AsJson<Sent<Needs, At>> }
    : { [Key in Name]: AsJson<Sent<Needs, At>> };

/** A schema for the path has its say before the converter. Only numbers are not sent as text. */
type PathValues<Params, Refined> = {
  [Name in keyof Params]: Name extends keyof Refined
    ? AsJson<NonNullable<Refined[Name]>>
    : Params[Name] extends number
      ? number
      : string;
};

type PathParameter<Path, Refined> = [keyof ParamsIn<Path>] extends [never]
  ? { path?: never }
  : { path: PathValues<ParamsIn<Path>, Refined> };

type JsonContent<Needs> = [SchemasAt<Needs, "json">] extends [never]
  ? unknown
  : { "application/json": AsJson<Exclude<Sent<Needs, "json">, undefined>> };

type FormContent<Needs> = [SchemasAt<Needs, "form">] extends [never]
  ? unknown
  : { "multipart/form-data": Sent<Needs, "form"> };

type IsBodyOptional<Needs> = [SchemasAt<Needs, "json">] extends [never]
  ? Record<never, never> extends Sent<Needs, "form">
    ? true
    : false
  : undefined extends Sent<Needs, "json">
    ? true
    : false;

type TakesBody<Needs, Method> = Method extends "get" | "head"
  ? false
  : [SchemasAt<Needs, "json"> | SchemasAt<Needs, "form">] extends [never]
    ? false
    : true;

type RequestBody<Needs, Method> =
  TakesBody<Needs, Method> extends false
    ? { requestBody?: never }
    : IsBodyOptional<Needs> extends true
      ? { requestBody?: { content: JsonContent<Needs> & FormContent<Needs> } }
      : { requestBody: { content: JsonContent<Needs> & FormContent<Needs> } };

interface Described<Content> {
  headers: Record<string, unknown>;
  content: Content;
}

type MediaTypeOf<Entry> = Entry extends { readonly mediaType: infer Type extends string }
  ? string extends Type
    ? "*/*"
    : Type
  : "application/json";

/** An error without a described body has `never` for it, so that `if (error)` still tells the two outcomes apart. */
type DeclaredResponse<Status, Entry, Problems> =
  SchemaOf<Entry> extends infer Schema extends StandardSchemaV1
    ? Described<{ [Type in MediaTypeOf<Entry>]: AsJson<Output<Schema>> }>
    : Entry extends { readonly mediaType: string }
      ? Described<{ [Type in MediaTypeOf<Entry>]: unknown }>
      : `${Status & (string | number)}` extends `${2 | 3}${string}`
        ? { headers: Record<string, unknown>; content?: never }
        : Refusal<Problems>;

type Refusal<Problems> = Described<Problems extends true ? { "application/problem+json": ProblemBody } : never>;

/** Without a schema, the body is what the handler returns. */
type Returned<Result> = Result extends AnyResponse
  ? unknown
  : Result extends Reply<infer Status, infer Value>
    ? Status extends 200
      ? AsJson<Value>
      : never
    : AsJson<Result>;

type StatusOf<Key> = Key extends `${infer Status extends number}` ? Status : Key;

type DeclaredResponses<Responses, Problems> = {
  -readonly [Key in keyof Responses as StatusOf<Key>]: DeclaredResponse<Key, Responses[Key], Problems>;
};

type RefusalsOf<Needs> = Needs extends { readonly refuses: infer Status extends number } ? Status : never;

type ImpliedResponses<Needs, Method, Responses, Result, Problems> = ([SuccessKey<Responses>] extends [never]
  ? `${keyof Responses & (string | number)}` & `3${string}` extends never
    ? { 200: Described<{ "application/json": Returned<Awaited<Result>> }> }
    : unknown
  : unknown) & {
  [Status in RefusalsOf<Needs> | (TakesBody<Needs, Method> extends true ? 400 | 415 : never)]: Refusal<Problems>;
} & ([Needs extends unknown ? keyof Needs & Location : never] extends [never]
    ? unknown
    : {
        422: Described<
          Problems extends true
            ? { "application/problem+json": ProblemBody }
            : { "application/json": ValidationErrorBody }
        >;
      }) &
  (Problems extends true ? { default: Refusal<true> } : unknown);

interface Members<Path, Method, Options, Result, Problems> {
  parameters: Flat<
    PathParameter<Path, Sent<NeedsOf<Options>, "path">> &
      Parameter<"query", NeedsOf<Options>, "query"> &
      Parameter<"header", NeedsOf<Options>, "headers"> &
      Parameter<"cookie", NeedsOf<Options>, "cookies">
  >;
  responses: Flat<
    DeclaredResponses<ResponsesOf<Options>, Problems> &
      Omit<
        ImpliedResponses<NeedsOf<Options>, Method, ResponsesOf<Options>, Result, Problems>,
        StatusOf<keyof ResponsesOf<Options>>
      >
  >;
}

/** The operation of an `endpoint`. */
export type TypedOperation<Path, Method, Options, Result, Problems> = Members<Path, Method, Options, Result, Problems> &
  RequestBody<NeedsOf<Options>, Method>;

/** The operation of any other endpoint, of which only the path is known. */
export interface OpenOperation<Path, Problems> {
  parameters: Flat<
    PathParameter<Path, unknown> & { query?: Record<string, unknown>; header?: Record<string, unknown> }
  >;
  requestBody?: { content: { "*/*": unknown } };
  responses: {
    200: Described<{ "*/*": unknown }>;
    default: Problems extends true ? Refusal<true> : Described<{ "*/*": unknown }>;
  };
}

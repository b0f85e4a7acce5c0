import type { StandardSchemaV1 } from "@standard-schema/spec";
import { parseContentType } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import type { Request } from "@starlace/requests";
import { type Awaitable, andThen, Exchange } from "@starlace/types";
import { runSchema } from "./run-schema.ts";
import type { Schemas } from "./schemas.ts";
import { withJsonParts } from "./text/json-parts.ts";
import { TextReader } from "./text/text-reader.ts";

/** A body as it was sent: parsed JSON, or a form's pairs. */
export type Body = { readonly isLarge?: boolean } & (
  | { readonly location: "json"; readonly content: unknown }
  | { readonly location: "form"; readonly content: Iterable<readonly [string, unknown]> }
);

const FORM_TYPES = ["application/x-www-form-urlencoded", "multipart/form-data"];

/** So few bytes cannot hold enough problems to trouble a schema library. */
const SMALL_BODY = 4096;

export function noBody({ json }: Schemas): Body {
  return json ? { location: "json", content: undefined } : { location: "form", content: [] };
}

function unsupported({ json, form }: Schemas, mediaType: string): HTTPException {
  const accepted = [...(json ? ["application/json"] : []), ...(form ? FORM_TYPES : [])];
  const sent = mediaType ? `it is ${mediaType}` : "the request has none";
  return new HTTPException(415, {
    detail: `The Content-Type must be ${accepted.join(" or ")}, but ${sent}.`,
    headers: { accept: accepted.join(", ") },
  });
}

/** Many clients label every request as JSON, so an empty one is no mistake where the body is optional. */
async function allowEmpty(request: Request<unknown>, schema: StandardSchemaV1, error: unknown): Promise<void> {
  const isEmpty = error instanceof HTTPException && error.status === 400 && (await request.body()).length === 0;
  if (!isEmpty || (await runSchema(schema, undefined)).issues) throw error;
}

async function refuseUnlessEmpty(request: Request<unknown>, schemas: Schemas, mediaType: string): Promise<void> {
  const hasLength = Number(request.headers.get("content-length")) > 0;
  if (mediaType || hasLength || (await request.body()).length > 0) throw unsupported(schemas, mediaType);
}

/** Reads the body for whichever schema fits its media type. Taking `next` saves a promise on every request. */
export function readBody<T>(
  request: Request<unknown>,
  schemas: Schemas,
  next: (body: Body) => Awaitable<T>,
): Promise<T> {
  const { json, form } = schemas;
  const { mediaType } = parseContentType(request.headers.get("content-type"));
  const isLarge = Number(request.headers.get("content-length") ?? Infinity) > SMALL_BODY;
  if (json && (mediaType === "application/json" || mediaType.endsWith("+json"))) {
    return request.json().then(
      (content) => next({ location: "json", content, isLarge }),
      (error) => allowEmpty(request, json, error).then(() => next(noBody(schemas))),
    );
  }
  if (form && FORM_TYPES.includes(mediaType)) {
    const { limits } = Exchange.of(request.scope);
    return request.form().then((sent) => {
      const pairs = withJsonParts(sent, TextReader.of(form, "form"), limits);
      return andThen(pairs, (content) => next({ location: "form", content, isLarge }));
    });
  }
  return refuseUnlessEmpty(request, schemas, mediaType).then(() => next(noBody(schemas)));
}

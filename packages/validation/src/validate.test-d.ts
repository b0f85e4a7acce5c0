import { HTTPEndpoint, JSONResponse, type Request, Route, Starlace } from "starlace";
import { requires } from "starlace/auth";
import { operation } from "starlace/openapi";
import { type Args, parse, validate } from "starlace/validation";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";

const schemas = { query: z.object({ page: z.int().default(1) }), json: v.object({ title: v.string() }) };
type Expected = { query: { page: number }; json: { title: string } };
const ok = new JSONResponse(null);

new Route(
  "/{id:int}",
  validate(schemas, (request, args) => {
    expectTypeOf(request.pathParams).toEqualTypeOf<{ id: number }>();
    expectTypeOf(args).toEqualTypeOf<Expected>();
    // @ts-expect-error There is no such field.
    args.query.pages;
    // @ts-expect-error This location has no schema.
    args.form;
    // @ts-expect-error The parameter is a number.
    request.pathParams.id.toUpperCase();
    return ok;
  }),
);

new Route(
  "/{id:int}",
  operation(
    {},
    requires(
      "admin",
      validate(schemas, async (request, args) => {
        expectTypeOf([request.pathParams.id, args] as const).toEqualTypeOf<readonly [number, Expected]>();
        return ok;
      }),
    ),
  ),
);

new Starlace().post(
  "/{id:int}",
  validate(
    schemas,
    requires(
      "admin",
      operation({}, (request, args) => {
        expectTypeOf([request.pathParams.id, args] as const).toEqualTypeOf<readonly [number, Expected]>();
        return ok;
      }),
    ),
  ),
);

new Route(
  "/{id:int}",
  validate(schemas, (request) => new JSONResponse(request.pathParams.id.toFixed()), {
    onError(request, error) {
      expectTypeOf(request.pathParams.id).toEqualTypeOf<number>();
      expectTypeOf(error.messages.form?.title).toEqualTypeOf<readonly string[] | undefined>();
      return ok;
    },
  }),
);

const named = (request: Request<{ id: number }>, args: Args<typeof schemas>) =>
  new JSONResponse([request.pathParams.id, args.json.title]);
new Route("/{id:int}", validate(schemas, named));
// @ts-expect-error The path's id is text.
new Route("/{id}", validate(schemas, named));
// @ts-expect-error There is no location called body.
validate({ query: schemas.query, body: schemas.json }, () => ok);
// @ts-expect-error An endpoint returns a response.
validate(schemas, () => ({}));

class Task extends HTTPEndpoint {
  step = 1;
  get = validate(schemas, (_request, args) => new JSONResponse(this.step + args.query.page));
  put = requires("admin", validate(schemas, named));
  post = validate(
    schemas,
    requires(
      "admin",
      (request: Request<{ id: number }>, args) => new JSONResponse(request.pathParams.id + args.query.page),
    ),
  );
  patch = operation(
    {},
    validate(schemas, (request) => new JSONResponse(request.pathParams.id)),
  );
}
new Route("/{id:int}", Task);

declare const request: Request<{ id: number }>;
expectTypeOf(parse(request, schemas)).resolves.toEqualTypeOf<Expected>();
parse(request, { json: z.number(), form: z.object({ n: z.int() }) }).then((args) => {
  expectTypeOf(args.json).toEqualTypeOf<number | undefined>();
  expectTypeOf(args.json ?? args.form.n).toEqualTypeOf<number>();
});

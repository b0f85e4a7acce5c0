import axios from "axios";
import fc from "fast-check";
import { Response, Route, Router } from "starlace";
import { serve } from "starlace/server";
import { validate } from "starlace/validation";
import { afterAll, expect, test } from "vitest";
import { z } from "zod";

/** A schema, and values that fit it. */
interface Kind {
  schema: z.ZodType;
  values: fc.Arbitrary<unknown>;
}

// FormData turns every line break into CRLF, and a blank stands for an input that nobody filled in.
const text = fc.string({
  unit: fc.oneof(fc.constantFrom(...'[]{}",.&=+%\\ 1'), fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 })),
  minLength: 1,
});
const scalars = fc.constantFrom<Kind>(
  { schema: z.string(), values: text },
  { schema: z.int(), values: fc.maxSafeInteger() },
  { schema: z.number(), values: fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0) },
  { schema: z.boolean(), values: fc.boolean() },
  { schema: z.enum(["1", "true", "a,b"]), values: fc.constantFrom("1", "true", "a,b") },
  { schema: z.date(), values: fc.date({ min: new Date(0), max: new Date("9999"), noInvalidDate: true }) },
);

// An empty list or object is sent as nothing at all.
const listOf = ({ schema, values }: Kind): Kind => ({
  schema: z.array(schema).default([]),
  values: fc.array(values, { minLength: 1, maxLength: 3 }),
});

function objectOf(fields: fc.Arbitrary<Kind>): fc.Arbitrary<Kind> {
  const name = fc.constantFrom("a", "ab", "tags", "é", "x-y", "toString");
  return fc.dictionary(name, fields, { minKeys: 1, maxKeys: 3 }).map((kinds) => {
    const pick = (part: keyof Kind) =>
      Object.fromEntries(Object.entries(kinds).map(([key, kind]) => [key, kind[part]]));
    return { schema: z.strictObject(pick("schema")), values: fc.record(pick("values"), { noNullPrototype: true }) };
  });
}

const flat = objectOf(fc.oneof(scalars, scalars.map(listOf)));
const inner = fc.oneof(scalars, flat, scalars.map(listOf));
const nested = objectOf(fc.oneof(inner, inner.map(listOf), objectOf(inner)));
const samples = (kinds: fc.Arbitrary<Kind>) =>
  kinds.chain(({ schema, values }) => fc.tuple(fc.constant(schema), values));

let endpoint: ReturnType<typeof validate>;
const server = await serve(new Router([new Route("/", (request) => endpoint(request), { methods: ["GET", "POST"] })]), {
  port: 0,
});
afterAll(() => server.close());
const url = `${server.url}`;
const client = axios.create({ proxy: false });

async function givesBack(kinds: fc.Arbitrary<Kind>, location: "query" | "form", send: (value) => Promise<unknown>) {
  await fc.assert(
    fc.asyncProperty(samples(kinds), async ([schema, value]) => {
      let given: unknown;
      endpoint = validate({ [location]: schema }, (_request, args) => {
        given = args[location];
        return new Response();
      });
      await send(value);
      expect(given).toEqual(value);
    }),
  );
}

function filled<Form extends FormData | URLSearchParams>(form: Form, value: object): Form {
  for (const [name, items] of Object.entries(value)) {
    for (const item of [items].flat()) form.append(name, item instanceof Date ? item.toISOString() : item);
  }
  return form;
}

test.each([
  ["URLSearchParams in a query", "query", (value) => fetch(`${url}?${filled(new URLSearchParams(), value)}`)],
  [
    "URLSearchParams in a form",
    "form",
    (value) => fetch(url, { method: "POST", body: filled(new URLSearchParams(), value) }),
  ],
  ["FormData", "form", (value) => fetch(url, { method: "POST", body: filled(new FormData(), value) })],
] as const)("validate gives back what %s encodes", (_, location, send) => givesBack(flat, location, send));

test.each([
  ["params", "query", (params) => client.get(url, { params })],
  ["params with indexes", "query", (params) => client.get(url, { params, paramsSerializer: { indexes: true } })],
  ["params without brackets", "query", (params) => client.get(url, { params, paramsSerializer: { indexes: null } })],
  ["params with dots", "query", (params) => client.get(url, { params, paramsSerializer: { dots: true } })],
  [
    "a urlencoded form",
    "form",
    (value) => client.post(url, value, { headers: { "content-type": "application/x-www-form-urlencoded" } }),
  ],
  ["a multipart form", "form", (value) => client.postForm(url, value)],
] as const)("validate gives back what axios encodes as %s", (_, location, send) => givesBack(nested, location, send));

import type { StandardSchemaV1 } from "@standard-schema/spec";
import { cookiePairs, type HTTPConnection, type Request } from "@starlace/requests";
import { type Awaitable, andThen, Exchange } from "@starlace/types";
import { type Body, noBody, readBody } from "./read-body.ts";
import { runSchema, runSchemaOnLarge } from "./run-schema.ts";
import { checkSchemas, LOCATIONS, type Location, type Schemas, type TextLocation } from "./schemas.ts";
import { TextReader } from "./text/text-reader.ts";
import { type Failure, toException } from "./validation-exception.ts";

type Values = Record<string, unknown>;

/** One request on its way through the schemas. */
interface Pass {
  readonly connection: HTTPConnection<unknown>;
  readonly body: Body | undefined;
  /** Whether the body's schema is there for other methods, so that it refuses only when its value is read. */
  readonly isBodyExcused: boolean;
  readonly args: Values;
  readonly failures: Failure[];
}

function pairsOf({ connection, body }: Pass, location: TextLocation): Iterable<readonly [string, unknown]> {
  switch (location) {
    case "path":
      return Object.entries(connection.pathParams as Values);
    case "query":
      return connection.queryParams;
    case "headers":
      return connection.headers.raw;
    case "cookies":
      return connection.headers.getAll("cookie").flatMap(cookiePairs);
    default:
      return body?.location === "form" ? body.content : [];
  }
}

function inputOf(pass: Pass, location: Location, schema: StandardSchemaV1): unknown {
  if (location === "json") return pass.body?.content;
  return TextReader.of(schema, location).read(pairsOf(pass, location), Exchange.of(pass.connection.scope).limits);
}

function isBody(location: Location): boolean {
  return location === "json" || location === "form";
}

function isBareGet({ method, headers }: HTTPConnection<unknown>): boolean {
  if (method !== "GET" && method !== "HEAD") return false;
  return !headers.has("transfer-encoding") && !(Number(headers.get("content-length")) > 0);
}

function refuseWhenRead(args: Values, failure: Failure): void {
  Object.defineProperty(args, failure.location, {
    get() {
      throw toException([failure]);
    },
  });
}

/**
 * Checks requests against one set of schemas. Only a body or an asynchronous schema makes it wait.
 *
 * @category For package authors
 */
export class Parser {
  readonly #schemas: Schemas;
  readonly #locations: readonly Location[];
  readonly #servesEveryMethod: boolean;

  constructor(schemas: Schemas, { servesEveryMethod }: { servesEveryMethod: boolean }) {
    checkSchemas(schemas);
    this.#schemas = schemas;
    this.#locations = LOCATIONS.filter((location) => schemas[location]);
    this.#servesEveryMethod = servesEveryMethod;
  }

  /** Calls `next` with the checked values, or throws a `ValidationException` with the problems of all locations. */
  run<T>(connection: HTTPConnection<unknown>, next: (args: Values) => Awaitable<T>): Awaitable<T> {
    const schemas = this.#schemas;
    const start = (body?: Body, isBodyExcused = false) =>
      this.#check({ connection, body, isBodyExcused, args: {}, failures: [] }, 0, next);
    if (!schemas.json && !schemas.form) return start();
    if (!("form" in connection)) throw new TypeError("Only a Request has a body. Leave out json and form here.");
    if (this.#servesEveryMethod && isBareGet(connection)) return start(noBody(schemas), true);
    return readBody(connection as Request<unknown>, schemas, start);
  }

  #check<T>(pass: Pass, index: number, next: (args: Values) => Awaitable<T>): Awaitable<T> {
    const location = this.#locations[index];
    if (!location) {
      if (pass.failures.length > 0) throw toException(pass.failures);
      return next(pass.args);
    }
    if (isBody(location) && location !== pass.body?.location) return this.#check(pass, index + 1, next);
    const schema = this.#schemas[location] as StandardSchemaV1;
    const run = isBody(location) && pass.body?.isLarge ? runSchemaOnLarge : runSchema;
    return andThen(run(schema, inputOf(pass, location, schema)), (result) => {
      if (!result.issues) pass.args[location] = result.value;
      else if (pass.isBodyExcused && isBody(location)) {
        refuseWhenRead(pass.args, { location, schema, issues: result.issues });
      } else pass.failures.push({ location, schema, issues: result.issues });
      return this.#check(pass, index + 1, next);
    });
  }
}

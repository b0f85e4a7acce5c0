import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type Awaitable, attempt, warnOnce } from "@starlace/types";

type Result = StandardSchemaV1.Result<unknown>;
type Runner = (value: unknown) => Awaitable<Result>;

interface ZodNode {
  _zod?: { version?: { major: number; minor: number }; def?: { type?: string; check?: string; transform?: unknown } };
  safeParseAsync?(
    value: unknown,
    context?: object,
  ): Promise<{ data?: unknown; error?: StandardSchemaV1.FailureResult }>;
}

/** Whether a Zod schema may call a function of the user's, which may turn out to be asynchronous. */
function callsUserCode(node: unknown, seen: Set<unknown>): boolean {
  if (typeof node !== "object" || node === null || seen.has(node)) return false;
  seen.add(node);
  const def = (node as ZodNode)._zod?.def;
  if (def?.check === "custom" || def?.transform || def?.type === "lazy") return true;
  // Reading a default would call the function that makes it.
  const keys = Object.keys(def ?? node).filter((key) => !def || key !== "defaultValue");
  return keys.some((key) => callsUserCode(Reflect.get(def ?? node, key), seen));
}

function isZod(schema: StandardSchemaV1 & ZodNode): schema is StandardSchemaV1 & Required<ZodNode> {
  return schema["~standard"].vendor === "zod" && schema.safeParseAsync !== undefined;
}

async function runZod(schema: Required<ZodNode>, value: unknown, context?: object): Promise<Result> {
  const { data, error } = await schema.safeParseAsync(value, context);
  return error ? { issues: error.issues } : { value: data };
}

/**
 * Zod's standard entry first tries every schema synchronously, and starts again when it meets a promise. An
 * asynchronous check would run twice, and a rejection of the abandoned run would end the process.
 */
function runnerOf(schema: StandardSchemaV1): Runner {
  const standard = schema["~standard"];
  if (isZod(schema) && callsUserCode(schema, new Set())) return (value) => runZod(schema, value);
  return (value) => standard.validate(value);
}

const runners = new WeakMap<object, Runner>();

/**
 * @category For package authors
 */
export function runSchema(schema: StandardSchemaV1, value: unknown): Awaitable<Result> {
  let run = runners.get(schema);
  if (!run) {
    run = runnerOf(schema);
    runners.set(schema, run);
  }
  return run(value);
}

/** How many values some JSON holds, counted no further than just past `most`. */
function countValues(json: unknown, most: number): number {
  const values = [json];
  for (const value of values) {
    if (typeof value !== "object" || value === null) continue;
    for (const part of Array.isArray(value) ? value : Object.values(value)) {
      if (values.push(part) > most) return values.length;
    }
  }
  return values.length;
}

const MANY_VALUES = 1000;
const TOO_MANY_TO_LIST = 10_000;

/**
 * For JSON that may hold very many problems. Zod keeps hundreds of bytes for each, so it is asked to stop early. Where
 * it goes on, as after a failed `min`, it can overflow the stack by spreading its list of problems into a call.
 */
export function runSchemaOnLarge(schema: StandardSchemaV1, json: unknown): Awaitable<Result> {
  if (!isZod(schema)) return runSchema(schema, json);
  const count = countValues(json, TOO_MANY_TO_LIST);
  if (count < MANY_VALUES) return runSchema(schema, json);
  const { major = 3, minor = 0 } = schema._zod?.version ?? {};
  if (count > TOO_MANY_TO_LIST && (major < 4 || (major === 4 && minor < 6))) {
    warnOnce(
      "Zod before 4.6 keeps every problem of a large body in memory, so one request can take gigabytes. " +
        "Upgrade Zod, or lower maxBodySize.",
    );
  }
  return attempt(
    () => (count > TOO_MANY_TO_LIST ? runZod(schema, json, { abortEarly: true }) : runSchema(schema, json)),
    (error) => {
      if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
      return { issues: [{ message: "There are too many problems to list." }] };
    },
  );
}

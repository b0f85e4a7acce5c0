import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Awaitable } from "@starlace/types";

type Result = StandardSchemaV1.Result<unknown>;
type Runner = (value: unknown) => Awaitable<Result>;

interface ZodNode {
  _zod?: { def?: { type?: string; check?: string; transform?: unknown } };
  safeParseAsync?(value: unknown): Promise<{ data?: unknown; error?: StandardSchemaV1.FailureResult }>;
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

/**
 * Zod's standard entry first tries every schema synchronously, and starts again when it meets a promise. An
 * asynchronous check would run twice, and a rejection of the abandoned run would end the process.
 */
function runnerOf(schema: StandardSchemaV1 & ZodNode): Runner {
  const standard = schema["~standard"];
  const { safeParseAsync } = schema;
  if (standard.vendor !== "zod" || !safeParseAsync || !callsUserCode(schema, new Set())) {
    return (value) => standard.validate(value);
  }
  return (value) =>
    safeParseAsync.call(schema, value).then(({ data, error }) => (error ? { issues: error.issues } : { value: data }));
}

const runners = new WeakMap<object, Runner>();

export function runSchema(schema: StandardSchemaV1, value: unknown): Awaitable<Result> {
  let run = runners.get(schema);
  if (!run) {
    run = runnerOf(schema);
    runners.set(schema, run);
  }
  return run(value);
}

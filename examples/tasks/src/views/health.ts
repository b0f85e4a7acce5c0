import { sql } from "kysely";
import { PlainTextResponse, type Request, type Response } from "starlace";
import { db, redis } from "../resources.ts";

const headers = { "cache-control": "no-store" };

/** Whether the process runs. It asks no other service, since a restart would not mend one. */
export function alive(): Response {
  return new PlainTextResponse("alive", { headers });
}

async function isUp(check: Promise<unknown> | undefined): Promise<boolean> {
  const deadline = AbortSignal.timeout(3000);
  const late = new Promise((_resolve, reject) => deadline.addEventListener("abort", reject));
  return Promise.race([check, late]).then(
    () => true,
    () => false,
  );
}

/** Whether the process can serve users. */
export async function ready(request: Request): Promise<Response> {
  const refuse = (cause: string) => new PlainTextResponse(cause, { status: 503, headers });
  const [hasDatabase, hasRedis] = await Promise.all([isUp(sql`select 1`.execute(db)), isUp(redis?.ping())]);
  if (request.shutdownSignal.aborted) return refuse("The process is shutting down.");
  if (!hasDatabase) return refuse("The database does not answer.");
  if (!hasRedis) return refuse("Redis does not answer.");
  return new PlainTextResponse("ready", { headers });
}

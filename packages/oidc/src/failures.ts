import { HTTPException } from "@starlace/exceptions";
import type { Logger } from "@starlace/types";
import { isSafeAddress } from "./options.ts";

/** The provider did not answer, or answered that it cannot. */
class Outage extends Error {}

/** The library's `fetch`. It reads each answer whole, so that every way of being down is one kind of error. */
export async function fetchFromProvider(url: string, init: object): Promise<Response> {
  // A provider on loopback may name its other endpoints anywhere.
  if (!isSafeAddress(url)) throw new Outage(`The provider names ${url}, which is neither https nor on loopback.`);
  try {
    const response = await fetch(url, init);
    if (response.status >= 500 || response.status === 429) {
      await response.body?.cancel();
      throw new Error(`It answered ${response.status}.`);
    }
    const body = await response.arrayBuffer();
    return new Response(body.byteLength > 0 ? body : null, response);
  } catch (cause) {
    throw new Outage(`The provider is unavailable at ${url}.`, { cause });
  }
}

/** A 503 is not logged, so this logs its cause. */
export function unavailable(cause: unknown, logger: Logger): HTTPException {
  const detail = "The sign-in provider is unavailable";
  logger.error(cause, detail);
  return new HTTPException(503, { detail, headers: { "retry-after": "5" }, cause });
}

/** The answer to an error in the library's part of a callback. */
export function toRefusal(cause: unknown, logger: Logger): HTTPException {
  const chain: Error[] = [];
  for (let error = cause; error instanceof Error; error = error.cause) chain.push(error);
  const outage = chain.find((error) => error instanceof Outage);
  if (outage) return unavailable(outage, logger);

  const code = errorCodeOf(chain);
  if (code === "server_error" || code === "temporarily_unavailable") {
    return unavailable(new Error(`The provider answered ${code}.`), logger);
  }
  if (code === "access_denied") return new HTTPException(403, { detail: `The sign-in was declined: ${code}` });
  // The library's errors can hold the provider's tokens, so only their words are passed on.
  const detail = code
    ? `The provider refused the sign-in: ${code}`
    : `The provider's answer was refused: ${chain.findLast((error) => "code" in error)?.message ?? "it is malformed"}`;
  if (/^(invalid_client|incorrect_client_credentials)$/.test(`${code}`)) {
    logger.error(new Error("Check the clientId, clientSecret and clientAuth of oidcLogin()."), detail);
  }
  return new HTTPException(400, { detail });
}

/** OAuth's `error`, from a query, a body, a challenge or, as GitHub sends it, a body with status 200. */
function errorCodeOf(chain: readonly Error[]): string | undefined {
  type Carrier = { error?: unknown; cause?: { body?: { error?: unknown }; 0?: { parameters?: { error?: unknown } } } };
  const codes = (chain as readonly Carrier[]).map(
    ({ error, cause }) => error ?? cause?.body?.error ?? cause?.[0]?.parameters?.error,
  );
  // Anyone can write a callback's query, so no free text from it is shown.
  return codes.find((code): code is string => typeof code === "string" && /^\w{1,60}$/.test(code));
}

import { createToken, type TokenStore } from "@starlace/auth";
import type { HTTPConnection } from "@starlace/requests";
import { type SessionSlot, sessionSlot } from "@starlace/sessions";

/** What a challenge was asked for. A login's has no user. */
export interface Purpose {
  readonly identity?: string;
  readonly userHandle?: string;
}

interface Open extends Purpose {
  readonly challenge: string;
  readonly expiresAt: number;
}

/** In milliseconds. */
export const CHALLENGE_TIME: number = 5 * 60 * 1000;
/** One for each of a few tabs. */
const MOST_OPEN = 4;
/** How long a used challenge is remembered beyond its end, for processes whose clocks are behind. */
const CLOCK_MARGIN = 3_600_000;

const slot: SessionSlot<readonly Open[]> = /* @__PURE__ */ sessionSlot("passkeys.challenges");

const openIn = (request: HTTPConnection<unknown>) =>
  (slot.get(request) ?? []).filter(({ expiresAt }) => expiresAt > Date.now());

/** A new challenge, which only this browser's session can answer. */
export function openChallenge(request: HTTPConnection<unknown>, purpose: Purpose = {}): string {
  const challenge = createToken();
  const open = [...openIn(request), { ...purpose, challenge, expiresAt: Date.now() + CHALLENGE_TIME }];
  slot.set(request, open.slice(-MOST_OPEN));
  return challenge;
}

/**
 * Uses a challenge up, and gives its purpose. The store decides who was first, because parallel requests and a copy of
 * a cookie session all still hold the challenge.
 */
export async function spendChallenge(
  request: HTTPConnection<unknown>,
  store: TokenStore,
  challenge: string,
): Promise<Purpose | undefined> {
  const open = openIn(request);
  const found = open.find((each) => each.challenge === challenge);
  if (!found) return undefined;
  slot.set(request, open.length > 1 ? open.filter((each) => each !== found) : undefined);
  const id = `passkey-challenge:${challenge}`;
  return (await store.create({ id, owner: id, value: "", expiresAt: found.expiresAt + CLOCK_MARGIN }))
    ? found
    : undefined;
}

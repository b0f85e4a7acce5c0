import { HTTPException } from "@starlace/exceptions";
import type { Request } from "@starlace/requests";
import { type SessionSlot, sessionSlot } from "@starlace/sessions";

/** A visit to the provider that has not come back yet. It lives in the session, which binds it to one browser. */
export interface Flow {
  /** A digest of the issuer and the client's id, so that one provider cannot answer for another. */
  readonly client: string;
  readonly state: string;
  readonly nonce: string;
  /** PKCE's secret. */
  readonly verifier: string;
  readonly redirectUri: string;
  readonly next: string;
  /** The identity of the user who is linking the provider. A login has none. */
  readonly link?: string;
  readonly expiresAt: number;
}

/** In milliseconds. */
export const FLOW_TIME: number = 15 * 60 * 1000;
/** Several tabs can each have a flow, as long as they leave room in a cookie session. */
const LARGEST_JSON = 1600;

const slot: SessionSlot<readonly Flow[]> = /* @__PURE__ */ sessionSlot("oidc.flows");

const flowsOf = (request: Request) => (slot.get(request) ?? []).filter(({ expiresAt }) => expiresAt > Date.now());

export function saveFlow(request: Request, flow: Flow): void {
  const flows = [...flowsOf(request), flow];
  while (flows.length > 1 && JSON.stringify(flows).length > LARGEST_JSON) flows.shift();
  slot.set(request, flows);
}

/** Removes and gives the flow that a callback belongs to. */
export function takeFlow(request: Request, client: string): Flow {
  const state = request.queryParams.get("state");
  const flows = flowsOf(request);
  const flow = flows.find((each) => each.state === state && each.client === client);
  if (!flow) {
    const detail =
      "This sign-in's state is unknown: it was started in another browser, is too old or was used. Start again";
    throw new HTTPException(400, { detail });
  }
  slot.set(request, flows.length > 1 ? flows.filter((each) => each !== flow) : undefined);
  return flow;
}

import type { WebSocket } from "starlace";
import { readAuthorization } from "starlace/auth";
import { sessionId } from "starlace/sessions";
import { changes, channelOf, findTokenOwner, login, sessionStore } from "../resources.ts";

/** Whether what let the handshake in still holds. Word of a logout can be lost, or come before the subscription. */
async function hasAccess(socket: WebSocket): Promise<boolean> {
  const { backend, impersonator } = socket.auth;
  if (impersonator && (await login.users.findById(impersonator.identity))?.role !== "admin") return false;
  if (backend === "bearer") return Boolean(await findTokenOwner(`${readAuthorization(socket, "Bearer")}`));
  // A remembered browser has no session to check, and an impersonator does not hear of their own logout.
  if (backend === "rememberMe") return !impersonator;
  return Boolean(await sessionStore.get(`${sessionId(socket)}`));
}

/** Sends each change to the user's tasks. It subscribes before it accepts, so that none is missed. */
export async function live(socket: WebSocket): Promise<void> {
  const subscription = await changes.subscribe(channelOf(socket.user.id), { signal: socket.signal });
  try {
    await socket.accept();
    for await (const change of subscription) {
      // Only a handshake is authenticated, so whoever still may listen has to make a new one.
      if (change.type === "revoked" || !(await hasAccess(socket))) {
        return await socket.close(1008, "Credentials were revoked. Connect again.");
      }
      await socket.sendJson(change);
    }
  } finally {
    await subscription.close();
  }
}

import type { WebSocket } from "starlace";
import { channelOf } from "../models/tasks.ts";
import { changes } from "../resources.ts";

/** Sends each change to the user's tasks. It subscribes before it accepts, so that none is missed. */
export async function live(socket: WebSocket): Promise<void> {
  const subscription = await changes.subscribe(channelOf(socket.user), { signal: socket.signal });
  try {
    await socket.accept();
    for await (const change of subscription) {
      // Only a handshake is authenticated, so whoever still may listen has to make a new one.
      if (change.type === "revoked") return await socket.close(1008, "Credentials were revoked. Connect again.");
      await socket.sendJson(change);
    }
  } finally {
    await subscription.close();
  }
}

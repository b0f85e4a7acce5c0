import { advise, warnOnce } from "@starlace/types";
import { brand } from "./brand.ts";

/**
 * The WebSocket is closed. Left uncaught, it is not logged.
 *
 * @example
 * ```ts
 * import { WebSocketDisconnect } from "@starlace/exceptions";
 * import type { WebSocket } from "@starlace/websockets";
 *
 * export async function listen(socket: WebSocket) {
 *   try {
 *     while (true) console.log(await socket.receiveText());
 *   } catch (error) {
 *     if (!(error instanceof WebSocketDisconnect)) throw error;
 *     console.log(`The client left with code ${error.code}.`);
 *   }
 * }
 * ```
 */
export class WebSocketDisconnect extends Error {
  static {
    brand(WebSocketDisconnect, "WebSocketDisconnect");
  }

  readonly code: number;
  readonly reason: string;

  constructor(code = 1000, options: { reason?: string } = {}) {
    /* @__PURE__ */ advise(() => {
      if (typeof options === "string") warnOnce("WebSocketDisconnect takes options second. Write (code, { reason }).");
    });
    const { reason = "" } = options;
    super(`The WebSocket closed with code ${code}${reason && `: ${reason}`}`);
    this.code = code;
    this.reason = reason;
  }
}

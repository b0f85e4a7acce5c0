import { warnOnce } from "@starlace/types";
import { brand } from "./brand.ts";

/**
 * The client left while its body was being read or its response streamed. Left uncaught, it is not logged.
 *
 * @example
 * ```ts
 * import { ClientDisconnect } from "@starlace/exceptions";
 * import type { Request } from "@starlace/requests";
 *
 * export async function receiveUpload(request: Request) {
 *   try {
 *     return await request.body();
 *   } catch (error) {
 *     if (error instanceof ClientDisconnect) console.log("The upload was abandoned.");
 *     throw error;
 *   }
 * }
 * ```
 */
export class ClientDisconnect extends Error {
  static {
    brand(ClientDisconnect, "ClientDisconnect");
  }

  constructor(message = "The client disconnected.") {
    super(message);
  }
}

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
    if (typeof options === "string") warnOnce("WebSocketDisconnect takes options second. Write (code, { reason }).");
    const { reason = "" } = options;
    super(`The WebSocket closed with code ${code}${reason && `: ${reason}`}`);
    this.code = code;
    this.reason = reason;
  }
}

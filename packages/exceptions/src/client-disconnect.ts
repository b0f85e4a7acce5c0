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

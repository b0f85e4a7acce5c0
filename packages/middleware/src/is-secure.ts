import type { ConnectionScope } from "@starlace/types";

export function isSecure({ scheme }: ConnectionScope): boolean {
  return scheme === "https" || scheme === "wss";
}

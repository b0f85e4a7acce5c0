import { byteLength, Headers } from "@starlace/datastructures";
import { allowsContent } from "@starlace/responses";
import type { SentMessage } from "@starlace/types";

/** Returns a check for each message of one response, which throws where a real connection could not carry it. */
export function checkFraming(method: string): (message: SentMessage) => void {
  let hasContent = false;
  let remaining = Number.NaN;
  let ended = false;
  return (message) => {
    if (message.type === "http.response.start") {
      hasContent = allowsContent(message.status, method);
      remaining = Number(new Headers(message.headers).get("content-length") ?? Number.NaN);
    } else if (message.type === "http.response.body" && hasContent) {
      if (ended) throw new Error("The response has already ended.");
      remaining -= byteLength(message.body ?? "");
      if (remaining < 0 || (remaining > 0 && !message.moreBody)) {
        throw new Error(`The response's body is ${remaining < 0 ? "longer" : "shorter"} than its Content-Length.`);
      }
      ended = !message.moreBody;
    }
  };
}

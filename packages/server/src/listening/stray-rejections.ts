import { setImmediate } from "node:timers";
import { ClientDisconnect, HTTPException, WebSocketDisconnect } from "@starlace/exceptions";
import type { Host } from "@starlace/host";

/** The servers that are running. They share one listener. */
const hosts: Host[] = [];

/**
 * An app that forgets to await its own async helper would let any client end the process, with a bad body or by
 * leaving. Until the returned function is called, such a rejection is logged. Every other one is left to Node.
 */
export function surviveStrayRejections(host: Host): () => void {
  hosts.push(host);
  updateListener();
  return () => {
    hosts.splice(hosts.indexOf(host), 1);
    updateListener();
  };
}

function updateListener(): void {
  process.off("unhandledRejection", onRejection);
  if (hosts.length > 0) process.on("unhandledRejection", onRejection);
}

/** A refused or late body, a disconnect, or work that was given `request.signal`, which `timeout()` aborts too. */
function isUpToTheClient(reason: unknown): boolean {
  if ([HTTPException, ClientDisconnect, WebSocketDisconnect].some((type) => reason instanceof type)) return true;
  const { code, name } = Object(reason);
  return code === "STARLACE_BODY_GONE" || name === "AbortError" || name === "TimeoutError";
}

function onRejection(reason: unknown): void {
  if (isUpToTheClient(reason)) {
    return hosts[0]?.report(reason, "A promise was rejected and nobody awaited it. Look for a missing await");
  }
  if (process.listenerCount("unhandledRejection") > 1) return;
  // With no listener, Node does whatever its --unhandled-rejections flag says.
  process.off("unhandledRejection", onRejection);
  Promise.reject(reason);
  setImmediate(updateListener);
}

import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { type EventEmitter, once } from "node:events";
import { createServer } from "node:net";

/** Below the ports that Linux, macOS and Windows give to outgoing connections and to `listen(0)`. */
const RANGE = [20_000, 32_000] as const;

async function isListening(socket: EventEmitter): Promise<boolean> {
  try {
    await once(socket, "listening");
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") return false;
    throw error;
  }
}

/**
 * A TCP port on loopback that stays free for this process, also while its server starts or restarts. The UDP port of the
 * same number is held until the process ends, so that no other caller gets it.
 */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = randomInt(...RANGE);
    const claim = createSocket("udp4").unref();
    const probe = createServer();
    if ((await isListening(claim.bind(port, "127.0.0.1"))) && (await isListening(probe.listen(port, "127.0.0.1")))) {
      await once(probe.close(), "close");
      return port;
    }
    claim.close();
  }
}

// A load that arrives at a fixed rate, whether or not the server keeps up. wrk waits for each answer before it asks again,
// and so never sees the requests that a pause would have kept waiting.
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep, setImmediate as turn } from "node:timers/promises";

const REQUEST = Buffer.from("GET / HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n");

/** A keep-alive connection. `onAnswer` gets the status of each whole response. */
export async function openConnection(url, onAnswer) {
  const socket = connect({ host: "127.0.0.1", port: new URL(url).port, noDelay: true });
  let text = "";
  socket.on("data", (chunk) => {
    text += chunk.toString("latin1");
    const bodyStart = text.indexOf("\r\n\r\n") + 4;
    if (bodyStart < 4 || text.length < bodyStart + Number(/content-length: (\d+)/i.exec(text)[1])) return;
    const status = Number(text.slice(9, 12));
    text = "";
    onAnswer(status);
  });
  await once(socket, "connect");
  return { ask: () => socket.write(REQUEST), close: () => socket.destroy() };
}

/**
 * Sends `rate` requests a second over at most `connections`, and waits for the answers. Each is timed from when it was
 * due, so the wait for a free connection counts. Gives the status and the milliseconds of each, in the order sent.
 */
export async function pacedLoad(url, { rate, seconds, connections }) {
  const total = Math.round(rate * seconds);
  const [statuses, times] = [new Uint16Array(total), new Float64Array(total)];
  const [all, idle] = [[], []];
  let [sent, answered, started] = [0, 0, 0];
  const dueAt = (index) => started + (index * 1000) / rate;

  async function open() {
    const lane = { index: 0 };
    lane.connection = await openConnection(url, (status) => {
      statuses[lane.index] = status;
      times[lane.index] = performance.now() - dueAt(lane.index);
      answered++;
      idle.push(lane);
    });
    all.push(lane);
    idle.push(lane);
  }

  while (all.length < connections)
    await Promise.all(Array.from({ length: Math.min(100, connections - all.length) }, open));
  started = performance.now();
  while (answered < total) {
    const now = performance.now();
    if (now - started > (seconds + 60) * 1000) throw new Error(`${total - answered} requests were never answered.`);
    while (sent < total && dueAt(sent) <= now && idle.length > 0) {
      const lane = idle.pop();
      lane.index = sent++;
      lane.connection.ask();
    }
    await (sent < total ? turn() : sleep(1));
  }
  for (const { connection } of all) connection.close();
  return { statuses, times };
}

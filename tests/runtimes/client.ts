import { on, once } from "node:events";
import { expect } from "vitest";
import WebSocket from "ws";

/** A test's way to one running app. `patience` bounds each wait. */
export function clientOf(url: string, patience: number) {
  const get = (path: string, init?: RequestInit) =>
    fetch(url + path, { signal: AbortSignal.timeout(patience), ...init });
  const post = (path: string, body?, init?) => get(path, { method: "POST", body, duplex: "half", ...init });
  const note = async (name: string) => (await get(`/notes/${name}`)).json();
  const open = (path: string, protocols?: string[]) => new WebSocket(url.replace("http", "ws") + path, protocols);
  return {
    url,
    get,
    post,
    note,
    open,
    text: async (path: string, init?: RequestInit) => (await get(path, init)).text(),
    tell: (name: string) => post(`/notes/${name}`),
    expectNote: (name: string) => expect.poll(() => note(name), { timeout: patience }),
    async connect(path: string, protocols?: string[]) {
      const socket = open(path, protocols);
      const messages = on(socket, "message", { signal: AbortSignal.timeout(patience) });
      const closed = new Promise((resolve) => socket.on("close", (code, reason) => resolve([code, `${reason}`])));
      const [[{ headers }]] = await Promise.all([once(socket, "upgrade"), once(socket, "open")]);
      const next = async () => {
        const [data, isBinary] = (await messages.next()).value;
        return isBinary ? [...data] : `${data}`;
      };
      return { socket, headers, next, closed };
    },
  };
}

export type Client = ReturnType<typeof clientOf>;

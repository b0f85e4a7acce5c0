import { createScope, HostedWebSocket } from "starlace";
import { expect, test, vi } from "vitest";

async function open({ canPause }) {
  const transport = {
    accept() {},
    deny() {},
    send() {},
    close: vi.fn(),
    ...(canPause && { pause: vi.fn(), resume: vi.fn() }),
  };
  const hosted = new HostedWebSocket(
    createScope({ type: "websocket", target: "/", rootPath: "", headers: [] }),
    transport,
  );
  await hosted.exchange.receive();
  hosted.send({ type: "websocket.accept" });
  return { hosted, transport };
}

test("a full queue pauses the host until the app has caught up, and keeps the order", async () => {
  const { hosted, transport } = await open({ canPause: true });
  const sent = [];
  while (transport.pause.mock.calls.length === 0) hosted.push(`${sent.push(`${sent.length + 1}`)}`);
  expect([sent.length, transport.resume.mock.calls.length]).toEqual([64, 0]);
  for (const text of sent) expect((await hosted.exchange.receive()).text).toBe(text);
  expect(transport.resume).toHaveBeenCalledOnce();
});

test("one large message fills the queue as well, and closing resumes reading", async () => {
  const { hosted, transport } = await open({ canPause: true });
  hosted.push(new Uint8Array(1024 * 1024));
  expect(transport.pause).toHaveBeenCalledOnce();
  hosted.finish(false);
  expect(transport.resume).toHaveBeenCalledOnce();
});

test("a host that cannot pause drops a client that overruns the queue", async () => {
  const { hosted, transport } = await open({ canPause: false });
  for (let count = 0; count < 5000; count++) hosted.push("");
  expect(transport.close).toHaveBeenCalledExactlyOnceWith(1008, expect.stringMatching(/faster than/));
});

test("a message of exactly the limit passes, and one byte more closes with 1009", async () => {
  const { hosted, transport } = await open({ canPause: true });
  hosted.push(new Uint8Array(16 * 1024 * 1024));
  expect(transport.close).not.toHaveBeenCalled();
  hosted.push(new Uint8Array(16 * 1024 * 1024 + 1));
  expect(transport.close).toHaveBeenCalledExactlyOnceWith(1009, expect.stringMatching(/maxMessageSize/));
});

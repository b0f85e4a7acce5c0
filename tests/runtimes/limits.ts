import { once } from "node:events";
import { get } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import type { Client } from "./client.ts";
import { offerH2c } from "./features.ts";

type Check = (client: Client, logged: () => string) => Promise<void>;

/** The request gets a 500, and the app logs the cause that the manual gives. */
const failsWith =
  (path: string, cause: RegExp): Check =>
  async (client, logged) => {
    expect((await client.get(path)).status).toBe(500);
    await expect.poll(logged, { timeout: 20_000 }).toMatch(cause);
  };

/**
 * What happens instead, for each "no" of the table in docs/runtimes.md. That the feature's own check fails would prove
 * nothing, since it also fails when the app has crashed or the route is gone.
 */
export const LIMITS: Record<string, Record<string, Check>> = {
  Deno: {
    async "An offer of h2c is declined, and the body arrives"(client) {
      const response = await offerH2c(client);
      // Every 400 of Starlace's names its cause, so an empty one is Deno's own.
      expect([response.statusCode, await text(response)]).toEqual([400, ""]);
    },
  },

  workerd: {
    async "A disconnect before the response aborts `request.signal`"(client) {
      const request = get(`${client.url}/wait`).on("error", () => {});
      await client.expectNote("wait").toBe("waiting");
      request.destroy();
      await sleep(1000);
      expect(await client.note("wait")).toBe("waiting");
    },

    async "Work that nobody awaits goes on, and can read the headers"(client) {
      expect((await client.get("/late/detached", { headers: { "x-name": "ada" } })).status).toBe(200);
      await sleep(1000);
      expect(await client.note("late-detached")).toBeNull();
    },

    async "WebSockets: sending waits for a slow client"(client) {
      const socket = client.open("/socket/flood");
      await once(socket, "open");
      socket.pause();
      await client.expectNote("socket-flood-count").toBeGreaterThan(1024);
      socket.terminate();
    },

    async "Passwords: Argon2 and bcrypt"(client, logged) {
      await failsWith("/hash/argon2", /@node-rs\/argon2|at new Argon2Hasher/)(client, logged);
      await failsWith("/hash/bcrypt", /@node-rs\/bcrypt|at new BcryptHasher/)(client, logged);
    },

    "Static files": failsWith("/static/hello.txt", /The static directory .* does not exist/),
    "Nunjucks templates": failsWith("/page", /There is no template directory/),
  },
};

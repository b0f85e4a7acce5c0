import { randomUUID } from "node:crypto";
import { migrate } from "@starlace/kysely";
import { RedisConnection } from "@starlace/redis";
import { afterAll, beforeAll, describe } from "vitest";
import { hasPostgres, hasRedis, startPostgres, startRedis } from "../services.ts";
import { openDatabase } from "./database.ts";

async function migrated(address, close) {
  const db = openDatabase(address);
  await migrate(db);
  return { options: { db }, close: () => db.destroy().then(close) };
}

const PLACES = {
  memory: { isPresent: () => true, open: () => ({ close() {} }) },
  SQLite: { isPresent: () => true, open: () => migrated(":memory:") },
  PostgreSQL: { isPresent: hasPostgres, open: () => startPostgres().then(({ url, close }) => migrated(url, close)) },
  Redis: {
    isPresent: hasRedis,
    async open() {
      const { url, close } = await startRedis();
      const redis = new RedisConnection({ url, prefix: `test-${randomUUID()}:`, timeout: 20 });
      return { options: { redis }, close: () => redis.close().then(close) };
    },
  },
};

/** Runs one contract against the class that each place has. `contract` gets a function that gives the instance. */
export function describeEach(classes, contract) {
  for (const [name, Implementation] of Object.entries(classes)) {
    describe.skipIf(!PLACES[name].isPresent())(name, () => {
      let place: { options?: object; close(): unknown };
      let instance: object;
      beforeAll(async () => {
        place = await PLACES[name].open();
        instance = await new Implementation(place.options);
      });
      afterAll(() => place?.close());
      contract(() => instance);
    });
  }
}

export const unique = () => randomUUID();

/** The results of `count` calls made at once. */
export const atOnce = (count, call) => Promise.all(Array.from({ length: count }, (_, index) => call(index)));

/** Text that a careless store would change, parse or treat as a pattern. */
export const AWKWARD = [
  "",
  " x ",
  "007",
  "1e3",
  "null",
  '{ "b": 1,  "a": "\\u0000" }',
  "'; --",
  "%_*?[a]",
  "é日本🌵\r\n",
];

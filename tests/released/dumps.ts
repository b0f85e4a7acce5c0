// Databases as text, and back.
import { execFileSync } from "node:child_process";
import Database from "libsql";
import pg from "pg";

function redisScript(url, script, ...args) {
  return execFileSync("redis-cli", ["-e", "-u", url, "EVAL", script, "0", ...args], { encoding: "utf8" });
}

const REDIS_NOW = `local now = redis.call("TIME")[1] * 1000`;

export const dump = {
  sqlite(path) {
    const database = new Database(path);
    const all = (sql) => database.prepare(sql).raw().all();
    const schema = all("select sql from sqlite_master where sql is not null and name not like 'sqlite_%'");
    const rows = all("select name from sqlite_master where type = 'table' and name not like 'sqlite_%'").flatMap(
      ([table]) => {
        const values = all(`pragma table_info("${table}")`).map(([, column]) => `quote("${column}")`);
        return all(`select ${values} from "${table}"`).map(
          (row) => `insert into "${table}" values (${row.join(", ")})`,
        );
      },
    );
    database.close();
    return ["pragma foreign_keys = off", ...schema.flat(), ...rows].map((statement) => `${statement};\n`).join("");
  },
  postgres: (url) =>
    execFileSync("pg_dump", ["--inserts", "--no-owner", url], { encoding: "utf8" })
      .replace(/^(--.*|\\.*|SET .*|SELECT pg_catalog.set_config.*|)\n/gm, "")
      .replaceAll("public.", ""),
  /** Redis has its own clock, so its times are kept as milliseconds from now. */
  redis(url) {
    const script = `${REDIS_NOW}
      local keys = {}
      for _, key in ipairs(redis.call("KEYS", "*")) do
        local kind = redis.call("TYPE", key).ok
        local write = kind == "hash" and { "HSET", key, unpack(redis.call("HGETALL", key)) }
          or kind == "string" and { "SET", key, redis.call("GET", key) }
          or { "ZADD", key }
        if kind == "zset" then
          for _, member in ipairs(redis.call("ZRANGE", key, 0, -1)) do
            local score = redis.call("ZSCORE", key, member)
            table.insert(write, score == "inf" and score or score - now)
            table.insert(write, member)
          end
        end
        table.insert(keys, { write = write, ttl = redis.call("PTTL", key) })
      end
      return cjson.encode(keys)`;
    return `${JSON.stringify(JSON.parse(redisScript(url, script)), null, 2)}\n`;
  },
};

export const restore = {
  sqlite(path, text) {
    const database = new Database(path);
    database.exec(text);
    database.close();
  },
  async postgres(url, text) {
    const client = new pg.Client(url);
    await client.connect();
    await client.query(text).finally(() => client.end());
  },
  redis(url, text) {
    const script = `${REDIS_NOW}
      redis.call("FLUSHDB")
      for _, key in ipairs(cjson.decode(ARGV[1])) do
        for index, value in ipairs(key.write) do
          if type(value) == "number" then key.write[index] = string.format("%.0f", now + value) end
        end
        redis.call(unpack(key.write))
        if key.ttl > 0 then redis.call("PEXPIRE", key.write[2], string.format("%.0f", key.ttl)) end
      end`;
    redisScript(url, script, text);
  },
};

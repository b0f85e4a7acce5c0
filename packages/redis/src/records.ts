import { type Internals, internalsOf, type RedisStoreOptions } from "./connection.ts";

/** Sessions and tokens have one shape. */
export interface StoredRecord {
  readonly id: string;
  readonly owner: string | null;
  readonly value: string;
  readonly expiresAt: number | null;
}

/**
 * A record is a hash. Each owner has a sorted set of its records' keys, scored by when Redis drops them, which lasts
 * as long as its last record. Time to live is relative, so Redis's clock need not agree with the application's.
 * `remove` writes nothing for an absent key, because a script that has begun to write is exempt from `maxmemory`.
 */
const PRELUDE = `
local owners, now = ARGV[1], tonumber(ARGV[2])
local function live(key)
  local value, expires = unpack(redis.call("HMGET", key, "value", "expiresAt"))
  return (not expires or tonumber(expires) > now) and value
end
local function fit(index)
  local last = redis.call("ZRANGE", index, -1, -1, "WITHSCORES")[2]
  if last == "inf" then redis.call("PERSIST", index)
  elseif last then redis.call("PEXPIREAT", index, string.format("%.0f", last)) end
end
local function remove(key)
  if redis.call("EXISTS", key) == 0 then return end
  local owner = redis.call("HGET", key, "owner")
  redis.call("DEL", key)
  if owner then
    redis.call("ZREM", owners .. owner, key)
    fit(owners .. owner)
  end
end
local function write(key, value, expires, owner)
  local time = redis.call("TIME")
  local clock = time[1] * 1000 + math.floor(time[2] / 1000)
  local ends = expires == "" and "inf" or string.format("%.0f", clock + math.min(math.ceil(expires - now), 1e15))
  redis.call("HSET", key, "value", value)
  if owner then
    redis.call("HSET", key, "owner", owner)
    redis.call("ZREMRANGEBYSCORE", owners .. owner, "-inf", "(" .. string.format("%.0f", clock))
    redis.call("ZADD", owners .. owner, ends, key)
    fit(owners .. owner)
  end
  if expires ~= "" then
    redis.call("HSET", key, "expiresAt", expires)
    redis.call("PEXPIREAT", key, ends)
  end
end`;

const CREATE = `${PRELUDE}
if live(KEYS[1]) then return 0 end
remove(KEYS[1])
write(KEYS[1], unpack(ARGV, 3))
return 1`;

const UPDATE = `${PRELUDE}
local value = live(KEYS[1])
if not value or (ARGV[3] == "if" and value ~= ARGV[4]) then return 0 end
remove(KEYS[1])
remove(KEYS[2])
write(KEYS[2], unpack(ARGV, 5))
return 1`;

const DELETE = `${PRELUDE}
local value = live(KEYS[1])
remove(KEYS[1])
return value and 1 or 0`;

/** The set can still name a key that Redis dropped and another owner then took. */
const DELETE_ALL = `
for _, key in ipairs(redis.call("ZRANGE", KEYS[1], 0, -1)) do
  if redis.call("HGET", key, "owner") == ARGV[1] then redis.call("DEL", key) end
end
return redis.call("DEL", KEYS[1])`;

const LIST = `
local records = {}
for index, key in ipairs(redis.call("ZRANGE", KEYS[1], 0, -1)) do
  records[index] = { key, unpack(redis.call("HMGET", key, "value", "owner", "expiresAt")) }
end
return records`;

type Fields = [value: string | null, owner: string | null, expires: string | null];

function liveRecord(id: string, [value, owner, expires]: Fields): StoredRecord | undefined {
  const expiresAt = expires === null ? null : Number(expires);
  return value !== null && (expiresAt === null || expiresAt > Date.now()) ? { id, owner, value, expiresAt } : undefined;
}

function fieldsOf({ value, expiresAt, owner }: StoredRecord): string[] {
  const expires = expiresAt === null ? "" : `${Math.min(expiresAt, Number.MAX_SAFE_INTEGER)}`;
  return owner === null ? [value, expires] : [value, expires, owner];
}

/** Records of one kind. Each change is one script, which Redis runs with nothing in between. */
export class Records {
  readonly #redis: Internals;
  readonly #records: string;
  readonly #owners: string;

  constructor(kind: "session" | "token", options: RedisStoreOptions) {
    this.#redis = internalsOf(options);
    this.#records = `${this.#redis.prefix}${kind}:`;
    this.#owners = `${this.#redis.prefix}${kind}-owner:`;
  }

  async get(id: string): Promise<StoredRecord | undefined> {
    return liveRecord(id, await this.#redis.send<Fields>("HMGET", this.#records + id, "value", "owner", "expiresAt"));
  }

  async list(owner: string): Promise<StoredRecord[]> {
    const found = await this.#redis.send<[string, ...Fields][]>("EVAL", LIST, "1", this.#owners + owner);
    const records = found.flatMap(([key, ...fields]) => liveRecord(key.slice(this.#records.length), fields) ?? []);
    // The set can still name a key that expired and was then taken by another owner.
    return records.filter((record) => record.owner === owner);
  }

  /** Adds the record unless a live one has its id. */
  create(record: StoredRecord): Promise<boolean> {
    return this.#run(CREATE, [record.id], fieldsOf(record));
  }

  /** Replaces the live record `id`, if it has the value `previous` or that is not given. */
  update(id: string, record: StoredRecord, previous?: string): Promise<boolean> {
    const condition = previous === undefined ? ["always", ""] : ["if", previous];
    return this.#run(UPDATE, [id, record.id], [...condition, ...fieldsOf(record)]);
  }

  delete(id: string): Promise<boolean> {
    return this.#run(DELETE, [id], []);
  }

  async deleteAll(owner: string): Promise<void> {
    await this.#redis.send("EVAL", DELETE_ALL, "1", this.#owners + owner, owner);
  }

  async #run(script: string, ids: string[], values: string[]): Promise<boolean> {
    const keys = ids.map((id) => this.#records + id);
    const reply = await this.#redis.send(
      "EVAL",
      script,
      `${keys.length}`,
      ...keys,
      this.#owners,
      `${Date.now()}`,
      ...values,
    );
    return reply === 1;
  }
}

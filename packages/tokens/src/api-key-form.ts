/** The prefix with its underscore, the id, an underscore and the secret. */
const KEY = /^([\w-]{1,32}_)([\da-f]{16})_[\w-]{43}$/;

/** The public parts of what has the form of a key. They are read from its end, since one prefix can begin another. */
export function parseKey(key: unknown): { prefix: string; id: string } | undefined {
  const [, prefix, id] = (typeof key === "string" && KEY.exec(key)) || [];
  return prefix && id ? { prefix, id } : undefined;
}

export interface ShaCryptSettings {
  algorithm: "sha256" | "sha512";
  rounds: number;
  salt: string;
}

/**
 * The digest of Ulrich Drepper's "Unix crypt using SHA-256 and SHA-512".
 *
 * A worker runs this function's own text, so that no second file has to be found after bundling. It must therefore use
 * only globals, and name no inner function: compilers wrap those in helpers that the worker would not have.
 */
export function shaCryptDigest(password: Uint8Array, settings: ShaCryptSettings): Uint8Array {
  const { hash } = process.getBuiltinModule("node:crypto");
  const { algorithm, rounds } = settings;
  const salt = Buffer.from(settings.salt);
  const { length } = password;

  const alternate = hash(algorithm, Buffer.concat([password, salt, password]), "buffer");
  const opening = [password, salt, Buffer.alloc(length, alternate)];
  for (let bits = length; bits > 0; bits >>= 1) opening.push(bits & 1 ? alternate : password);
  let digest = hash(algorithm, Buffer.concat(opening), "buffer");

  const p = Buffer.alloc(length, hash(algorithm, Buffer.concat(Array(length).fill(password)), "buffer"));
  const s = Buffer.alloc(
    salt.length,
    hash(algorithm, Buffer.concat(Array(16 + digest.readUInt8(0)).fill(salt)), "buffer"),
  );

  for (let round = 0; round < rounds; round++) {
    const parts = [round & 1 ? p : digest];
    if (round % 3) parts.push(s);
    if (round % 7) parts.push(p);
    parts.push(round & 1 ? digest : p);
    digest = hash(algorithm, Buffer.concat(parts), "buffer");
  }
  return digest;
}

/** `shaCryptDigest` on a thread of its own. Starting one costs little beside the rounds, and none is left idle. */
export function shaCryptDigestInWorker(password: Uint8Array, settings: ShaCryptSettings): Promise<Uint8Array> {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const source = `
    const { parentPort, workerData } = process.getBuiltinModule("node:worker_threads");
    parentPort.postMessage(new Uint8Array((${shaCryptDigest})(...workerData)));`;
  return new Promise((resolve, reject) => {
    // Without execArgv and env the worker would load the process's loaders and agents. The copy leaves Buffer's pool behind.
    new Worker(source, { eval: true, execArgv: [], env: {}, workerData: [new Uint8Array(password), settings] })
      .once("message", resolve)
      .once("error", reject)
      .once("exit", (code) => reject(new Error(`The SHA-crypt worker ended with code ${code} and no answer.`)));
  });
}

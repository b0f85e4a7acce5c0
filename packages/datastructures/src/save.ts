import { kindOf, warnOnce } from "@starlace/types";

/** Writes beside `path` and then renames, so that the file is whole or as it was. */
export async function saveTo(path: string | URL, content: AsyncIterable<Uint8Array>): Promise<void> {
  if (typeof path !== "string" && !(path instanceof URL)) {
    throw new TypeError(`upload.save needs a path or a standard file URL, but got ${kindOf(path)}.`);
  }
  const [fs, { dirname, join }, { fileURLToPath }] = await Promise.all([
    import("node:fs/promises"),
    import("node:path"),
    import("node:url"),
  ]);
  const target = typeof path === "string" ? path : fileURLToPath(path);
  const partial = join(dirname(target), `.${crypto.randomUUID()}.partial`);
  await fs.mkdir(dirname(target), { recursive: true });
  try {
    await fs.writeFile(partial, content);
    await fs.rename(partial, target);
  } catch (error) {
    await fs.rm(partial, { force: true });
    throw error;
  }
}

/** `await` calls the `then` of a subclass, which so learns whether anybody is listening. */
class Heard<T> extends Promise<T> {
  isHeard = false;

  // biome-ignore lint/suspicious/noThenProperty: it is a promise.
  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isHeard = true;
    return super.then(onValue, onError);
  }
}

/** For work whose failure loses data: if nobody awaits it, the failure is a warning, and the process goes on. */
export function reported<T>(work: Promise<T>, name: string): Promise<T> {
  const promise = new Heard<T>((resolve, reject) => work.then(resolve, reject));
  promise.catch((error) => {
    if (!promise.isHeard) warnOnce(`${name} failed, and nothing was waiting for it. Write await ${name}. ${error}`);
  });
  promise.isHeard = false;
  return promise;
}

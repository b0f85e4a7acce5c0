/** Loaded on first use, so that importing this package works where there is no `node:crypto`. */
export function nodeCrypto(): typeof import("node:crypto") {
  return process.getBuiltinModule("node:crypto");
}

/** Loads an optional peer dependency, synchronously because `makeSync` and `verifySync` need it too. */
export function requirePeer<Module>(name: string, hasher: string): Module {
  // A CommonJS bundle has no import.meta.url, and a runtime with no files has neither.
  const here = import.meta.url ?? (typeof __filename === "string" ? __filename : undefined);
  if (!here) throw new Error(`${hasher} needs the package ${name}, which this runtime cannot load. Use ScryptHasher.`);
  try {
    return process.getBuiltinModule("node:module").createRequire(here)(name);
  } catch (cause) {
    if ((cause as { code?: string }).code !== "MODULE_NOT_FOUND") throw cause;
    throw new Error(`${hasher} needs the package ${name}. Install it: npm install ${name}`, { cause });
  }
}

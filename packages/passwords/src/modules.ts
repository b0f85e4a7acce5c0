/** Loaded on first use, so that importing this package works where there is no `node:crypto`. */
export function nodeCrypto(): typeof import("node:crypto") {
  return process.getBuiltinModule("node:crypto");
}

/** Loads an optional peer dependency, synchronously because `makeSync` and `verifySync` need it too. */
export function requirePeer<Module>(name: string, hasher: string): Module {
  // A CommonJS bundle has no import.meta.url.
  const require = process.getBuiltinModule("node:module").createRequire(import.meta.url ?? __filename);
  try {
    return require(name);
  } catch (cause) {
    if ((cause as { code?: string }).code !== "MODULE_NOT_FOUND") throw cause;
    throw new Error(`${hasher} needs the package ${name}. Install it: npm install ${name}`, { cause });
  }
}

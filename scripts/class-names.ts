import type { Options } from "tsup";

/**
 * esbuild writes a class that refers to itself as `X = class _X`, a name that would show in logs and error messages.
 * Its own remedy, `keepNames`, adds a call to the making of every closure.
 */
export const keepClassNames: NonNullable<Options["plugins"]>[number] = {
  name: "keep-class-names",
  renderChunk(code) {
    const renamed = new Set([...code.matchAll(/ = class (_\w+)/g)].map(([, name]) => name));
    return { code: code.replace(/\b_\w+/g, (word) => (renamed.has(word) ? word.slice(1) : word)) };
  },
};

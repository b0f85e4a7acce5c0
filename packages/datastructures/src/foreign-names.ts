import { advise, warnOnce } from "@starlace/types";

/**
 * Makes reading a property that other frameworks have a warning that names the fix. It still gives `undefined`, and
 * can still be assigned.
 *
 * @category For package authors
 */
export function warnOfNames(prototype: object, owner: string, fixes: Readonly<Record<string, string>>): void {
  /* @__PURE__ */ advise(() => {
    for (const [name, fix] of Object.entries(fixes)) {
      Object.defineProperty(prototype, name, {
        configurable: true,
        get: () => warnOnce(`There is no ${owner}.${name}. Write ${fix}.`),
        set(value) {
          Object.defineProperty(this, name, { value, configurable: true, enumerable: true, writable: true });
        },
      });
    }
  });
}

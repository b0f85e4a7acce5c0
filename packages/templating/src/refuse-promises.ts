import { isStrayPromise, warnOnce } from "@starlace/types";
import type { Runtime, Template } from "./load-nunjucks.ts";

/** A template would print a promise as `[object Promise]`, and take it for true in a condition. */
export function refusePromise<T>(value: T, source: string): T {
  if (!isStrayPromise(value)) return value;
  throw new TypeError(
    `${source} gave a promise, which a template cannot wait for. ` +
      "Await the value in the endpoint or a context processor, and put it in the context.",
  );
}

/** Gives a function that makes a compiled template refuse the promises that its calls and lookups give. */
export function promiseGuard(runtime: Runtime): (template: Template) => void {
  const guarded = new WeakSet<Template>();
  const checking: Runtime = {
    ...runtime,
    callWrap: (target, name, ...rest) => refusePromise(runtime.callWrap(target, name, ...rest), `The function ${name}`),
    fromIterator(items) {
      if (Symbol.asyncIterator in Object(items) && !(Symbol.iterator in Object(items))) {
        warnOnce("A template cannot loop over an async iterable. Collect its items in the endpoint.");
      }
      const list = runtime.fromIterator(items);
      const promises = Array.isArray(list) ? list.filter(isStrayPromise) : [];
      refusePromise(promises[0], "The list of a loop");
      return list;
    },
    memberLookup(owner, key) {
      const value = runtime.memberLookup(owner, key);
      return value instanceof Promise ? refusePromise(value, `The property ${key}`) : value;
    },
    suppressValue: (value, autoescape) => runtime.suppressValue(refusePromise(value, "An expression"), autoescape),
  };
  return (template) => {
    if (guarded.has(template)) return;
    guarded.add(template);
    const render = template.rootRenderFunc;
    template.rootRenderFunc = (environment, context, frame, _runtime, done) =>
      render(environment, context, frame, checking, done);
  };
}

import * as warnings from "./arguments.ts";
import { explainForeignMethods } from "./foreign-methods.ts";
import { HiddenRoutes } from "./hidden-routes.ts";

type Advice = typeof warnings & {
  explainForeignMethods: typeof explainForeignMethods;
  HiddenRoutes: typeof HiddenRoutes;
};

/** The checks that change nothing but what the programmer is told. A bundle has none of them. */
export let advice: Advice | undefined;

function enableAdvice(): void {
  advice = { ...warnings, explainForeignMethods, HiddenRoutes };
}

/** Nothing imports this. So a runtime makes the call, while a bundler drops it, and with it all of the checks. */
export const UNLESS_BUNDLED: unknown = /* @__PURE__ */ enableAdvice();

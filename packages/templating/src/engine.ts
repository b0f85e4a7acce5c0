import type { Awaitable } from "@starlace/types";

/** The variables of a template. */
export type TemplateContext = Record<string, unknown>;

/** Finds a template by name and renders it. Escaping is the engine's job. */
export interface TemplateEngine {
  render(name: string, context: TemplateContext): Awaitable<string>;
}

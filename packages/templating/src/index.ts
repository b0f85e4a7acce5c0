export type { TemplateContext, TemplateEngine } from "./engine.ts";
export type { NunjucksOptions } from "./nunjucks-engine.ts";
export type { TemplateResponse } from "./template-response.ts";
export {
  type ContextProcessor,
  type RenderedTemplate,
  type TemplateCapture,
  Templates,
  type TemplatesOptions,
} from "./templates.ts";

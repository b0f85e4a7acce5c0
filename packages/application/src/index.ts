export { Starlace, type StarlaceOptions } from "./starlace.ts";

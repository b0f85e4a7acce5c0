// What few errors need. It is loaded when one does, as a single piece of a bundle.
export { toResponse } from "@starlace/responses";
export { debugResponse } from "../debug/response.ts";
export { socketAt } from "./socket-at.ts";

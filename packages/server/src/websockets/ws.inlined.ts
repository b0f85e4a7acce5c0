// `#ws` is the installed `ws` to Node, and this module to a bundler. The build puts the library's code in here, because
// as CommonJS it would need a `require` in an app's ESM bundle, and would not resolve for a neutral platform.
export { WebSocketServer } from "ws";

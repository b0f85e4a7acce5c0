// `#wasm-code` is undici's own file to Node, and this module to a bundler. The build puts that file in here, because as
// CommonJS it would need a `require` in an app's ESM bundle.
// @ts-expect-error: the file has no declarations.
import code from "undici/lib/llhttp/llhttp-wasm.js";

export default code as Uint8Array;

/** An `import` would read every export, and the lazy `WebSocket` among them loads Node's whole fetch client. */
export const http: typeof import("node:http") = process.getBuiltinModule("node:http");

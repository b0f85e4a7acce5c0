// This is the package's one module with an effect, and its manifest says so. It is part of a bundle only if `Request` is.
import { provideOpener, Request } from "./request.ts";
import { openExchange } from "./request-options.ts";

provideOpener(openExchange);

export { Request };

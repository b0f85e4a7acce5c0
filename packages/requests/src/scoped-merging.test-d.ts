import { Request } from "@starlace/requests";
import { expectTypeOf } from "vitest";

declare module "@starlace/datastructures" {
  interface State {
    db: Map<number, string>;
  }
}
declare module "@starlace/types" {
  interface AppState {
    title: string;
  }
  interface Session {
    cart?: string[];
  }
  interface User {
    email: string;
  }
}

declare const request: Request;
expectTypeOf(request.state.db).toEqualTypeOf<Map<number, string>>();
expectTypeOf(request.state.undeclared).toBeUnknown();
expectTypeOf(request.app.state.title).toBeString();
expectTypeOf(request.session.cart).toEqualTypeOf<string[] | undefined>();
expectTypeOf(request.user.email).toBeString();
expectTypeOf(request.user.isAuthenticated).toBeBoolean();
// @ts-expect-error: a declared key keeps its type.
request.state.db = "db";
// @ts-expect-error: so does one of the session.
request.session.cart = 1;

Request.from({ state: {}, session: {} });

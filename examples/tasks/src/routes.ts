import { Mount, RedirectResponse, Route, type RouteOptions, WebSocketRoute } from "starlace";
import { guard, requires } from "starlace/auth";
import { apiDocs, openapi, operation } from "starlace/openapi";
import { StaticFiles } from "starlace/staticfiles";
import { fewResets, ownerOnly, withUser } from "./middleware.ts";
import * as accountsApi from "./views/api/accounts.ts";
import * as tasksApi from "./views/api/tasks.ts";
import * as health from "./views/health.ts";
import { live } from "./views/live.ts";
import * as account from "./views/pages/account.ts";
import * as address from "./views/pages/address.ts";
import * as admin from "./views/pages/admin.ts";
import * as devices from "./views/pages/devices.ts";
import * as login from "./views/pages/login.ts";
import * as passkeys from "./views/pages/passkeys.ts";
import * as reset from "./views/pages/reset.ts";
import * as sso from "./views/pages/sso.ts";
import * as tasks from "./views/pages/tasks.ts";

const post = (name: string, more?: RouteOptions): RouteOptions => ({ name, methods: ["POST"], ...more });

const member = guard({ redirect: "login" });
const ofAccounts = [operation({ tags: ["Accounts"] })];
const ofTasks = [operation({ tags: ["Tasks"] })];

// These options are written out, and no list is annotated, so that client.ts can infer the API from them.
const api = [
  new Route("/users", accountsApi.register, { methods: ["POST"], name: "users", middleware: ofAccounts }),
  new Route("/tokens", accountsApi.newToken, { methods: ["POST"], name: "tokens", middleware: ofAccounts }),
  new Route("/tokens/{id:int}", accountsApi.deleteToken, {
    methods: ["DELETE"],
    middleware: [ownerOnly, ...ofAccounts],
  }),
  new Route("/me", accountsApi.me, { name: "me", middleware: ofAccounts }),
  new Route("/tasks", tasksApi.list, { name: "tasks", middleware: ofTasks }),
  new Route("/tasks", tasksApi.add, { methods: ["POST"], middleware: ofTasks }),
  new Route("/tasks/{id:int}", tasksApi.read, { name: "task", middleware: ofTasks }),
  new Route("/tasks/{id:int}", tasksApi.update, { methods: ["PATCH"], middleware: ofTasks }),
  new Route("/tasks/{id:int}", tasksApi.remove, { methods: ["DELETE"], middleware: ofTasks }),
  new Route("/tasks/{id:int}/attachments", tasksApi.attach, { methods: ["POST"], name: "attach", middleware: ofTasks }),
  new Route("/attachments/{id:int}", tasksApi.download, { name: "attachment", middleware: ofTasks }),
  new Route("/attachments/{id:int}", tasksApi.detach, { methods: ["DELETE"], middleware: ofTasks }),
  new WebSocketRoute("/live", live, { name: "live", middleware: [guard({ status: 401 })] }),
];

const taskPages = [
  new Route("/list", tasks.list, { name: "task-list" }),
  new Route("/{id:int}", tasks.show, { name: "task" }),
  new Route("/{id:int}", tasks.save, post("save-task")),
  new Route("/{id:int}/progress", tasks.mark, post("mark-task")),
  new Route("/{id:int}/delete", tasks.remove, post("delete-task")),
  new Route("/{id:int}/attachments", tasks.attach, post("attach")),
  new Route("/attachments/{id:int}/delete", tasks.detach, post("detach")),
];

const accountPages = [
  new Route("/", account.show, { name: "account" }),
  new Route("/password", account.changePassword, post("change-password")),
  new Route("/address", address.change, post("change-address")),
  new Route("/passkeys/options", passkeys.addOptions, post("passkey-options")),
  new Route("/passkeys", passkeys.add, post("add-passkey")),
  new Route("/passkeys/{id}/delete", passkeys.remove, post("delete-passkey")),
  new Route("/provider/unlink", sso.unlink, post("unlink-provider")),
  new Route("/sessions/{id}/end", devices.end, post("end-session")),
  new Route("/two-factor", account.twoFactorPage, { name: "two-factor" }),
  new Route("/two-factor", account.enableTwoFactor, post("enable-two-factor")),
  new Route("/two-factor/off", account.disableTwoFactor, post("disable-two-factor")),
  new Route("/tokens", account.addToken, post("add-token")),
  new Route("/tokens/{id:int}/delete", account.removeToken, post("delete-token")),
];

const adminPages = [
  new Route("/", admin.users, { name: "admin" }),
  new Route("/users/{id:int}/role", admin.changeRole, post("change-role")),
  new Route("/users/{id:int}/impersonate", admin.impersonate, post("impersonate")),
];

const pages = [
  new Route("/", tasks.home, { name: "home" }),
  new Route("/", requires({ redirect: "login" }, tasks.add), post("add-task")),
  new Route("/register", login.registerPage, { name: "register" }),
  new Route("/register", login.register, post("create-account")),
  new Route("/login", login.loginPage, { name: "login" }),
  new Route("/login", login.logIn, post("log-in")),
  new Route("/login/code", login.codePage, { name: "code" }),
  new Route("/login/code", login.checkCode, post("check-code")),
  new Route("/login/passkey/options", passkeys.loginOptions, post("passkey-login-options")),
  new Route("/login/passkey", passkeys.logIn, post("passkey-login")),
  new Route("/confirm-address", address.confirmPage, { name: "confirm-address" }),
  new Route("/confirm-address", address.finish, post("finish-confirmation")),
  new Route("/forgot-password", reset.askPage, { name: "forgot-password" }),
  new Route("/forgot-password", reset.ask, post("ask-for-reset", { middleware: [fewResets] })),
  new Route("/reset-password", reset.choosePage, { name: "reset-password" }),
  new Route("/reset-password", reset.choose, post("choose-password")),
  ...(sso.routes ? [new Mount("/sso", sso.routes, { name: "sso" })] : []),
  new Route("/logout", login.logOut, post("log-out")),
  new Route("/stop-impersonating", admin.stopImpersonating, post("stop-impersonating")),
  new Mount("/tasks", taskPages, { middleware: [member] }),
  new Mount("/account", accountPages, { middleware: [member, ownerOnly] }),
  new Mount("/admin", adminPages, { middleware: [member, guard("admin")] }),
];

const description = "Log in to the site in this browser, or get a token from `POST /api/tokens` and press Authorize.";

export const routes = [
  new Route("/healthz", health.alive, { includeInSchema: false }),
  new Route("/readyz", health.ready, { includeInSchema: false }),
  new Mount(
    "/static",
    new StaticFiles({ directory: new URL("../static", import.meta.url), cacheControl: "no-cache" }),
    { name: "static" },
  ),
  new Route("/openapi.json", openapi({ title: "Tasks", version: "1.0.0", description })),
  new Mount("/docs", apiDocs(), { name: "docs" }),
  // The last mount takes every other path, so the router never gets to add this slash itself.
  new Route("/docs", () => new RedirectResponse("docs/"), { includeInSchema: false }),
  new Mount("/api", api, { name: "api", middleware: withUser }),
  new Mount("/", pages, { middleware: withUser, includeInSchema: false }),
];

// What every server and the load generator agree on.
import { fileURLToPath } from "node:url";

export const ORIGIN = "https://app.example";
export const SECRET = "a secret that only the benchmark knows";
export const USERS = new Map([["token-of-ada", { name: "ada", scopes: ["tasks:read"] }]]);
export const RESOURCES = Array.from({ length: 200 }, (_, index) => `resource${index}`);
export const FIVE = [1, 2, 3, 4, 5];
let visitors = 0;
export const nextVisitor = () => ++visitors;
export const WORK_DIRECTORY = fileURLToPath(new URL("work", import.meta.url));
export const STATIC_DIRECTORY = `${WORK_DIRECTORY}/static`;

import { spawn } from "node:child_process";
import { once } from "node:events";

/** Moves a process's clock to CLOCK, from where it runs on. */
const SET_CLOCK = `
  const { now } = Date, shift = process.env.CLOCK - now();
  Date.now = () => now() + shift;
  globalThis.Date = new Proxy(Date, {
    construct: (target, args, kind) => Reflect.construct(target, args.length ? args : [Date.now()], kind),
  });`;

/** Serves the example of a checkout on a database, as if the time were `now`. */
export async function startExample(checkout, database, now) {
  const clock = `data:text/javascript,${encodeURIComponent(SET_CLOCK)}`;
  const child = spawn(process.execPath, ["--import", clock, "--import", "tsx", "examples/tasks/src/main.ts"], {
    cwd: checkout,
    env: { PATH: process.env.PATH, PORT: "0", DATABASE_URL: database, REDIS_URL: "", ACCESS_LOG: "false", CLOCK: now },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "close");
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      const [found] = /http:\/\/[\w.]+:\d+/.exec(chunk) ?? [];
      if (found) resolve(found);
    });
    exited.then(() => reject(new Error("The example did not start.")));
  });

  /** A client that keeps its cookies in the object that it is given, and follows no redirect. */
  function visitor(cookies = {}, headers = {}) {
    return async (
      path,
      { json, form, body = json ? JSON.stringify(json) : form && new URLSearchParams(form) } = {},
    ) => {
      const cookie = Object.entries(cookies).map((pair) => pair.join("="));
      const response = await fetch(url + path, {
        method: body ? "POST" : "GET",
        body,
        redirect: "manual",
        headers: { ...headers, cookie: cookie.join("; "), ...(json && { "content-type": "application/json" }) },
      });
      for (const [, name, value] of response.headers.getSetCookie().map((line) => /^([^=]+)=([^;]*)/.exec(line))) {
        if (value) cookies[name] = value;
        else delete cookies[name];
      }
      return response;
    };
  }
  const stop = () => {
    child.kill();
    return exited;
  };
  return { visitor, stop };
}

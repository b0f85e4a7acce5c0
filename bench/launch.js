import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { WORK_DIRECTORY } from "./fixtures.js";

/** Starts `servers/<name>.js` in a process of its own. With `collect`, it collects garbage before it reports. */
export async function launch(name, scenario, { collect = false } = {}) {
  const TMPDIR = `${WORK_DIRECTORY}/tmp`;
  mkdirSync(TMPDIR, { recursive: true });
  const child = fork(new URL("host.js", import.meta.url), [`./servers/${name}.js`, scenario], {
    execArgv: [...(collect ? ["--expose-gc"] : []), ...(process.env.SERVER_FLAGS?.split(" ") ?? [])],
    env: { ...process.env, NODE_ENV: "production", TMPDIR },
  });
  const exited = once(child, "exit");
  const reply = () =>
    Promise.race([once(child, "message"), exited.then(() => [])]).then(([message]) => {
      if (message === undefined) throw new Error(`${name} stopped during "${scenario}".`);
      return message;
    });
  return {
    url: `http://127.0.0.1:${await reply()}`,
    usage() {
      child.send("usage");
      return reply();
    },
    async [Symbol.asyncDispose]() {
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}

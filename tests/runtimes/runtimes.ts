import { cp, mkdir, mkdtemp, realpath, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { bundle, launch } from "./bundle.ts";

const installed = (path: string) => `${import.meta.dirname}/node_modules/${path}`;

/** Each runtime's column in the manual's table, its entry file, and the command that runs the bundle. */
export const RUNTIMES = {
  node: { column: "Node 20", entry: "on-node", command: [process.execPath, "app.mjs"] },
  node20: { column: "Node 20", entry: "on-node", command: [installed("node20/bin/node"), "app.mjs"] },
  node24: { column: "Node 24", entry: "on-node", command: [installed("node24/bin/node"), "app.mjs"] },
  bun: { column: "Bun", entry: "on-bun", command: [installed(".bin/bun"), "--no-install", "app.mjs"] },
  deno: {
    column: "Deno",
    entry: "on-deno",
    command: [installed("deno/deno"), "run", "--allow-net=127.0.0.1", "-RWES", "--allow-ffi", "--no-remote", "app.mjs"],
  },
  workerd: {
    column: "workerd",
    entry: "on-workerd",
    command: [installed(".bin/workerd"), "serve", "workerd.capnp", "--control-fd=1"],
  },
};

const WORKERD_CONFIG = `
using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  services = [(name = "app", worker = (
    modules = [(name = "app.mjs", esModule = embed "app.mjs")],
    compatibilityDate = "2026-01-01",
    compatibilityFlags = ["nodejs_compat", "enable_request_signal"],
  ))],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "app")],
);`;

/** Optional peers are loaded when they are used, so no bundler takes them in. */
async function linkPeers(folder: string): Promise<void> {
  const peers = { nunjucks: "templating", "@node-rs/argon2": "passwords", "@node-rs/bcrypt": "passwords" };
  await mkdir(`${folder}/node_modules/@node-rs`, { recursive: true });
  for (const [peer, owner] of Object.entries(peers)) {
    const target = await realpath(`${import.meta.dirname}/../../packages/${owner}/node_modules/${peer}`);
    await symlink(target, `${folder}/node_modules/${peer}`);
  }
}

/** Bundles the app into a folder of its own and serves it. */
export async function start(name: string) {
  const { entry, command } = RUNTIMES[name];
  const folder = await mkdtemp(`${tmpdir()}/starlace-${name}-`);
  await bundle(`app/${entry}.ts`, `${folder}/app.mjs`);
  await cp(`${import.meta.dirname}/app/public`, `${folder}/public`, { recursive: true });
  await linkPeers(folder);
  await writeFile(`${folder}/workerd.capnp`, WORKERD_CONFIG);
  const server = await launch(command, folder);
  return { ...server, stop: () => server.stop().then(() => rm(folder, { recursive: true })) };
}

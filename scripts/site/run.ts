// Serves (`dev`) or builds (`build`) the manual as a site. Further arguments go to VitePress.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../repository.ts";
import { installTools } from "../tools.ts";
import { writeReference } from "./reference.ts";

const [command = "dev", ...options] = process.argv.slice(2);
const tools = installTools("docs/.vitepress");
writeReference(join(tools, "typedoc"));
const cwd = join(root, "docs/.vitepress");
process.exitCode =
  spawnSync(join(tools, "vitepress"), [command, "..", ...options], { cwd, stdio: "inherit" }).status ?? 1;

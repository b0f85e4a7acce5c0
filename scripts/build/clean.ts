// Removes what an earlier build wrote, so that a module that is gone is not published.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { packageNames, root } from "../repository.ts";

for (const name of packageNames()) rmSync(join(root, "packages", name, "dist"), { recursive: true, force: true });

// Compiles the type tests (*.test-d.ts), or those given as arguments.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { report, typeCheck } from "./compile.ts";
import { findFiles, root } from "./repository.ts";

const files = process.argv.length > 2 ? process.argv.slice(2) : findFiles(/\.test-d\.ts$/);
const groups = files.map((file) => new Map([[file, readFileSync(join(root, file), "utf8")]]));
report(typeCheck(groups), `${files.length} type test files`);

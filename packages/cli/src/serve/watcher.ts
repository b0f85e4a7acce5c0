import { existsSync, type FSWatcher, readdirSync, realpathSync, statSync, watch } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

const SOURCE = /\.[cm]?[jt]sx?$/;
/** Hidden files, installed packages and editors' backups. */
const IGNORED = /^[.#]|^node_modules$|~$/;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Reports changes to files. It watches folders, since an editor may save by replacing a file, and it walks them
 * itself, since Node's recursive watch would walk node_modules too.
 */
export class Watcher {
  readonly #onChange: (file: string) => void;
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #files = new Set<string>();
  /** The folders of the trees, and whether every file in them counts or only source. */
  readonly #trees = new Map<string, boolean>();
  #warned = false;

  constructor(onChange: (file: string) => void) {
    this.#onChange = onChange;
  }

  /** Watches a file, or every file below a folder. */
  add(path: string): void {
    if (isFolder(path)) return void this.#addTree(resolve(path), true);
    // A link changes where its target does.
    for (const file of [resolve(path), ...(existsSync(path) ? [realpathSync(path)] : [])]) {
      this.#files.add(file);
      this.#watch(dirname(file));
    }
  }

  /** Watches the JavaScript and TypeScript below a folder. */
  addSources(folder: string): void {
    this.#addTree(resolve(folder), false);
  }

  /** Tells whether the tree holds a file that counts. */
  #addTree(folder: string, everyFile: boolean): boolean {
    this.#trees.set(folder, everyFile || this.#trees.get(folder) === true);
    if (!this.#watch(folder)) return false;
    const found = this.#list(folder).map((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? !IGNORED.test(entry.name) && this.#addTree(path, everyFile) : this.#counts(path);
    });
    return found.includes(true);
  }

  #list(folder: string): { name: string; isDirectory(): boolean }[] {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch {
      return [];
    }
  }

  #counts(path: string): boolean {
    if (this.#files.has(path)) return true;
    const everyFile = this.#trees.get(dirname(path));
    return everyFile !== undefined && !IGNORED.test(basename(path)) && (everyFile || SOURCE.test(path));
  }

  #watch(folder: string): boolean {
    if (this.#watchers.has(folder)) return true;
    try {
      const watcher = watch(folder, (_event, name) => name && this.#onEvent(folder, name));
      this.#watchers.set(
        folder,
        watcher.on("error", () => this.#forget(folder)),
      );
      return true;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "EACCES" || this.#warned) return false;
      this.#warned = true;
      console.error(`starlace: Some changes will go unnoticed. ${message}`);
      return false;
    }
  }

  /** A folder that was removed or replaced takes its watchers with it. */
  #forget(folder: string): void {
    for (const [path, watcher] of this.#watchers) {
      if (!join(path, "/").startsWith(join(folder, "/"))) continue;
      watcher.close();
      this.#watchers.delete(path);
    }
  }

  #onEvent(folder: string, name: string): void {
    const path = join(folder, name);
    // A folder's own removal comes under its name. The next import from there watches it anew.
    if (name === basename(folder) && !isFolder(folder)) this.#forget(folder);
    const everyFile = this.#trees.get(folder);
    if (everyFile === undefined || IGNORED.test(name) || !isFolder(path)) {
      if (this.#counts(path)) this.#onChange(path);
      return;
    }
    this.#forget(path);
    if (this.#addTree(path, everyFile || this.#trees.get(path) === true)) this.#onChange(path);
  }
}

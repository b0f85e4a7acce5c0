import { type Stats, statSync } from "node:fs";
import { lstat, realpath, stat } from "node:fs/promises";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { routeText } from "@starlace/datastructures";
import { kindOf } from "@starlace/types";

/** A file or a directory that may be served. */
export interface Entry {
  /** Its path below the root, with `/` between the names. */
  readonly name: string;
  /** Where to open it. */
  readonly path: string;
  readonly stats: Stats;
}

const ABSENT = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP", "EINVAL", "EACCES", "EPERM"]);
const IS_WINDOWS = sep === "\\";
/** On Windows a colon names a drive or a stream, and a trailing dot or space is dropped. */
const NOT_A_NAME = IS_WINDOWS ? /[\0/\\:]|[. ]$/ : /[\0/\\]/;

/** Whether `name` reaches the file at `below` only because the file system ignores case, or knows a short name. */
function isRespelled(name: string, below: string): boolean {
  const fold = (segment: string) => segment.normalize().toUpperCase().toLowerCase();
  const actual = below.split(sep);
  return name.split("/").some((asked, index) => {
    const own = actual[index] ?? "";
    // macOS may store a name decomposed, and its plain spelling is still the composed one.
    if (asked === own.normalize() || asked === own) return false;
    return fold(asked) === fold(own) || (IS_WINDOWS && /~\d/.test(asked));
  });
}

/** The one place that decides what lies inside the served directory. */
export class Directory {
  readonly #root: string;
  readonly #dotfiles: boolean;
  readonly #followSymlink: boolean;

  constructor(root: string | URL, { dotfiles, followSymlink }: { dotfiles?: boolean; followSymlink?: boolean }) {
    // An empty string would serve the working directory.
    if (!(root instanceof URL) && (typeof root !== "string" || root === "")) {
      const given = root === "" ? "an empty string" : kindOf(root);
      throw new TypeError(`StaticFiles needs { directory } with a path or a file URL, but got ${given}.`);
    }
    this.#root = resolve(root instanceof URL || root.startsWith("file:") ? fileURLToPath(root) : root);
    this.#dotfiles = dotfiles === true;
    this.#followSymlink = followSymlink === true;
  }

  /** Throws unless the directory is there, and in it the file `required`. */
  check(required: string | undefined): void {
    const stats = statSync(this.#root, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) {
      throw new Error(
        `The static directory ${this.#root} ${stats ? "is not a directory" : "does not exist"}. A relative path ` +
          'starts at the working directory; new URL("./static", import.meta.url) starts at your module.',
      );
    }
    if (required !== undefined && !statSync(join(this.#root, required), { throwIfNoEntry: false })?.isFile()) {
      throw new Error(`The fallback ${required} is not a file in ${this.#root}.`);
    }
  }

  /** The name that a route path asks for; `undefined` if it leaves the directory, is hidden or can name no file. */
  nameOf(routePath: string): string | undefined {
    const segments: string[] = [];
    for (const segment of routePath.split("/")) {
      if (segment === "" || segment === ".") continue;
      if (segment !== "..") segments.push(routeText(segment));
      else if (segments.pop() === undefined) return undefined;
    }
    return segments.some((each) => NOT_A_NAME.test(each) || this.#hides(each)) ? undefined : segments.join("/");
  }

  /** Looks up a name from `nameOf`. Nothing is remembered, so a changed link, even the root's own, counts at once. */
  async find(name: string): Promise<Entry | undefined> {
    const path = join(this.#root, name);
    // Linux takes names as they are spelled. Elsewhere only `realpath` tells what a name stands for.
    const isExact = process.platform === "linux";
    try {
      if (this.#followSymlink && isExact) return { name, path, stats: await stat(path) };
      // Only a link can lead outside. A name directly in the root can be none but its own, which `lstat` shows.
      const [stats, real] = await Promise.all([lstat(path), !isExact || name.includes("/") ? realpath(path) : path]);
      if (real === path && !stats.isSymbolicLink()) return { name, path, stats };
      const [root, target] = await Promise.all([realpath(this.#root), real === path ? realpath(path) : real]);
      const below = relative(root, target);
      if (!this.#followSymlink && !this.#admits(below)) return undefined;
      if (!isExact && isRespelled(name, below)) return undefined;
      return { name, path: target, stats: stats.isSymbolicLink() ? await stat(target) : stats };
    } catch (error) {
      if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
      throw error;
    }
  }

  async findFile(name: string): Promise<Entry | undefined> {
    const entry = await this.find(name);
    return entry?.stats.isFile() ? entry : undefined;
  }

  #hides(segment: string): boolean {
    return !this.#dotfiles && segment.startsWith(".") && segment !== ".well-known";
  }

  #admits(fromRoot: string): boolean {
    return !isAbsolute(fromRoot) && !fromRoot.split(sep).some((segment) => segment === ".." || this.#hides(segment));
  }
}

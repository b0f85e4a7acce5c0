// How a package's manifest and README differ on the registry from those in the repository.
import { posix } from "node:path";
import { type Manifest, readManifest } from "../repository.ts";

/** The repository's web address, from `repository` in the root manifest. */
export function addressOf({ repository }: Pick<Manifest, "repository">): string | undefined {
  const url = typeof repository === "string" ? repository : repository?.url;
  const address = url?.replace(/^git\+|(\.git)?\/?$/g, "");
  if (address === undefined || address.startsWith("https://")) return address;
  throw new Error(`"repository" in package.json must be an address that starts with https://, but is "${url}".`);
}

export function publishedManifest(name: string, address: string | undefined): Manifest & { homepage?: string } {
  const directory = `packages/${name}`;
  const { devDependencies: _, ...manifest } = readManifest(directory);
  for (const ranges of [manifest.dependencies ?? {}, manifest.peerDependencies ?? {}]) {
    for (const [dependency, range] of Object.entries(ranges)) {
      if (!range.startsWith("workspace:")) continue;
      ranges[dependency] = `^${readManifest(dependency.replace("@starlace", "packages")).version}`;
    }
  }
  manifest.files = [...(manifest.files ?? []), "CHANGELOG.md"];
  if (!address) return manifest;
  const repository = { type: "git", url: `git+${address}.git`, directory };
  return { ...manifest, repository, homepage: `${address}/tree/HEAD/${directory}#readme` };
}

const CODE_OR_LINK = /^( *)```[\s\S]*?^\1```$|(!?)\[((?:[^[\]]|\[[^\]]*\])*)\]\((?![a-z]+:|#)([^)\s]+)\)|`[^`\n]*`/gm;

/** Points a page's relative links at the repository. Without its address, each becomes text that names the file. */
export function publishedPage(text: string, directory: string, address: string | undefined): string {
  return text.replace(CODE_OR_LINK, (match, _indent, image: string, label: string, target: string | undefined) => {
    if (target === undefined) return match;
    const path = posix.join(directory, target);
    if (address) return `${image}[${label}](${address}/${image ? "raw" : "blob"}/HEAD/${path})`;
    return `${label} (\`${path.replace(/#.*/, "")}\` in the repository)`;
  });
}

import { type Manifest, readManifest } from "./repository.ts";

const FIELDS = ["dependencies", "peerDependencies", "peerDependenciesMeta"] as const;

/** A folder, and those of the scoped packages that it brings. */
export function withDependencies(directory: string, found: Set<string> = new Set()): Set<string> {
  if (found.has(directory)) return found;
  found.add(directory);
  for (const name of Object.keys(readManifest(directory).dependencies ?? {})) {
    if (name.startsWith("@starlace/")) withDependencies(name.replace("@starlace", "packages"), found);
  }
  return found;
}

/** What the root manifest must say to stand in for the meta-package when it is installed from git. */
export function bundleManifest(): Partial<Manifest> {
  const { exports } = readManifest("packages/starlace");
  const manifests = [...withDependencies("packages/starlace")].map(readManifest);
  const merged = FIELDS.map((field) => {
    const entries = manifests.flatMap((manifest) => Object.entries(manifest[field] ?? {}));
    const thirdParty = entries.filter(([name]) => !name.startsWith("@starlace/"));
    return [field, Object.fromEntries(thirdParty.sort(([a], [b]) => a.localeCompare(b)))];
  });
  return { exports, bin: { starlace: "./dist/bin.js" }, ...Object.fromEntries(merged) };
}

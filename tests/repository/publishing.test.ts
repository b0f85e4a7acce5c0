import { describe, expect, test } from "vitest";
import { addressOf, publishedManifest, publishedPage } from "../../scripts/release/published.ts";
import { installedWith, packageNames, read, readManifest } from "../../scripts/repository.ts";

const ADDRESS = "https://git.example/starlace";

test.each([ADDRESS, `${ADDRESS}/`, `git+${ADDRESS}.git`, { type: "git", url: `${ADDRESS}.git` }])(
  "the repository's address is read from %j",
  (repository) => {
    expect(addressOf({ repository })).toBe(ADDRESS);
  },
);

test("an address that cannot start a link is refused, and none is invented", () => {
  expect(() => addressOf({ repository: "owner/starlace" })).toThrow("https://");
  expect(publishedManifest("routing", addressOf({}))).not.toHaveProperty("repository");
});

test("a published manifest names versions, and its place in the repository", () => {
  expect(publishedManifest("routing", ADDRESS)).toMatchObject({
    dependencies: { "@starlace/types": `^${readManifest("packages/types").version}` },
    repository: { url: `git+${ADDRESS}.git`, directory: "packages/routing" },
  });
});

test("relative links point at the repository, or become text while its address is not known", () => {
  const untouched = "[RFC](https://rfc.example) [up](#top) `a[0](b)`\n```ts\nlist[0](x);\n```";
  const page = `See [the \`Route\` page](../../docs/routing.md#mounts). ${untouched}`;
  expect(publishedPage(page, "packages/routing", ADDRESS)).toBe(
    `See [the \`Route\` page](${ADDRESS}/blob/HEAD/docs/routing.md#mounts). ${untouched}`,
  );
  expect(publishedPage(page, "packages/routing", undefined)).toBe(
    `See the \`Route\` page (\`docs/routing.md\` in the repository). ${untouched}`,
  );
});

describe.each(packageNames())("the README of %s", (folder) => {
  const { name } = readManifest(`packages/${folder}`);
  const text = publishedPage(read(`packages/${folder}/README.md`), `packages/${folder}`, undefined);

  test("has the install line and a sample that imports the package", () => {
    expect(text).toMatch(new RegExp(`npm install .*${name}`));
    expect(text).toMatch(new RegExp(`\`\`\`ts[^\`]*\\n[\\s\\S]*from "${name}[/"]`));
  });

  test("has no link that leaves the tarball by a relative path", () => {
    expect(text).not.toMatch(/\]\(\.|^\[.*\]: *\.|(href|src)="\./m);
  });
});

test.each([
  ["types", /./],
  ["totp", /routing|dispatch|websockets|middleware/],
  ["passwords", /requests|responses/],
  ["config", /requests|responses/],
  ...["routing", "server", "fetch", "sessions", "auth"].map((name) => [name, /middleware|application/]),
  ["starlace", /llhttp|kysely|redis/],
])("%s installs nothing that matches %s", (name, pattern) => {
  expect([...installedWith(name)].filter((each) => pattern.test(each))).toEqual([]);
});

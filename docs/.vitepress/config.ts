import { basename, join, posix } from "node:path";
import { defineConfig, type MarkdownRenderer, type Plugin } from "vitepress";
import { anchorOf } from "../../scripts/docs/markdown.ts";
import { addressOf } from "../../scripts/release/published.ts";
import { findFiles, readManifest, root } from "../../scripts/repository.ts";
import { readContents } from "../../scripts/site/contents.ts";
import { filesForModels, writeForModels } from "../../scripts/site/llms.ts";

const address = addressOf(readManifest("."));

const manual = readContents().map(({ title, pages }) => ({
  text: title,
  collapsed: false,
  items: pages.map(({ title, path }) => ({ text: title, link: `/${path}` })),
}));

function referenceGroup(text: string, folder: string, collapsed: boolean) {
  const pages = findFiles(new RegExp(`^docs/${folder}/(?!index)[\\w-]+\\.md$`), "docs");
  const items = pages.map((page) => ({ text: basename(page, ".md"), link: page.slice("docs".length) }));
  return { text, link: `/${folder}/`, collapsed, items };
}

/** A link to a file outside docs/ goes to the repository, or is plain text while its address is not known. */
function linkToRepository(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push("repository-links", ({ tokens, env }) => {
    for (const { children } of tokens) {
      for (const [index, token] of children?.entries() ?? []) {
        const href = token.type === "link_open" ? token.attrGet("href") : null;
        const path = href?.startsWith("../") && posix.join("docs", posix.dirname(env.relativePath ?? ""), href);
        if (!path || path.startsWith("docs/")) continue;
        const end = children.find(({ type }, at) => at > index && type === "link_close");
        if (address) token.attrSet("href", `${address}/blob/HEAD/${path}`);
        else for (const each of [token, end]) Object.assign(each, { type: "text", content: "" });
      }
    }
  });
}

/** The pages are plain Markdown, so Vue must not read double braces as its own. */
function keepBraces(markdown: MarkdownRenderer): void {
  for (const name of ["text", "code_inline"]) {
    const render = markdown.renderer.rules[name];
    markdown.renderer.rules[name] = (...args) => render(...args).replaceAll("{{", "&#123;&#123;");
  }
}

/** Gives each cell its column's heading, with which a phone shows a row as a block. Wider tables are grids, and scroll. */
function labelCells(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push("cell-labels", ({ tokens }) => {
    let headings: string[] = [];
    let column = 0;
    for (const [index, token] of tokens.entries()) {
      if (token.type === "table_open") headings = [];
      if (token.type === "tr_open") column = 0;
      if (token.type === "th_open") headings.push(tokens[index + 1].children.map(({ content }) => content).join(""));
      if (token.type === "td_open" && headings.length <= 4) token.attrSet("data-label", headings[column++]);
    }
  });
}

/** Vite looks for VitePress's own dependencies from docs/, where they are not installed. They work without its bundling. */
const skipPrebundling = {
  name: "skip-prebundling",
  enforce: "post" as const,
  config({ optimizeDeps }: { optimizeDeps?: { include?: string[] } }): void {
    if (optimizeDeps) optimizeDeps.include = optimizeDeps.include?.filter((name) => !name.startsWith("vitepress >"));
  },
};

const serveForModels: Plugin = {
  name: "serve-for-models",
  configureServer({ middlewares }) {
    for (const [name, text] of filesForModels()) {
      middlewares.use(`/${name}`, (_request, response) => {
        response.setHeader("content-type", "text/plain; charset=utf-8").end(text);
      });
    }
  },
};

export default defineConfig({
  title: "Starlace",
  description: readManifest(".").description,
  head: [["link", { rel: "icon", href: "data:," }]],
  markdown: {
    anchor: { slugify: anchorOf },
    attrs: { disable: true },
    config: (markdown) => markdown.use(linkToRepository).use(keepBraces).use(labelCells),
  },
  ignoreDeadLinks: "localhostLinks",
  themeConfig: {
    outline: [2, 3],
    nav: [
      { text: "Manual", link: "/install", activeMatch: "^/(?!reference/)." },
      { text: "Reference", link: "/reference/", activeMatch: "^/reference/" },
      ...(address ? [{ text: "Source", link: address }] : []),
    ],
    sidebar: {
      "/": manual,
      "/reference/": [
        referenceGroup("Reference", "reference", false),
        referenceGroup("For package authors", "reference/authors", true),
      ],
    },
    search: {
      provider: "local",
      options: {
        detailedView: true,
        // The manual comes before the reference, whose small headings, such as "Returns", are left out.
        _render: (text, env, markdown) =>
          markdown.render(env.relativePath.startsWith("reference/") ? text.replace(/^#{4,} .*/gm, "") : text, env),
        miniSearch: { searchOptions: { boostDocument: (id) => (id.includes("/reference/") ? 0.3 : 1) } },
      },
    },
  },
  vite: {
    // The pages lie above the folder in which Vue is installed.
    resolve: { alias: { vue: join(root, "docs/.vitepress/node_modules/vue") } },
    plugins: [skipPrebundling, serveForModels],
  },
  buildEnd: ({ outDir }) => writeForModels(outDir),
});

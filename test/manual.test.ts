import { existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import MarkdownIt from "markdown-it";
import { expect, it } from "vitest";

const ROOT = path.resolve(import.meta.dirname, "..");
const SOURCE_FOLDERS = ["app", "bench", "bin", "components", "db", "e2e", "emails", "lib", "test"];
const PAGES = filesIn("docs").filter((file) => file.endsWith(".md"));

it.each(["README.md", ...PAGES])("%s links only to files and headings that exist", (page) => {
  const links = relativeLinks(read(page));
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

it("has every page of the manual that the source names", () => {
  const sources = [...readdirSync(ROOT), ...SOURCE_FOLDERS.flatMap(filesIn)].filter((file) =>
    /\.(tsx?|mjs|jsonc?|sql|css|sh|example)$/.test(file),
  );
  const mentions = sources.flatMap((file) =>
    (read(file).match(/\bdocs\/[\w/-]+\.md(#[\w-]+)?/g) ?? []).map((link) => ({ file, link })),
  );
  expect(mentions).not.toEqual([]);
  // The source names a page by its path from the root, as the README does.
  expect(mentions.filter(({ link }) => !leadsSomewhere("README.md", link))).toEqual([]);
});

it("lists every page of the manual in the README's table", () => {
  const [, table] = /^## Manual\n[^]*?^((?:\|.*\n)+)/m.exec(read("README.md"));
  expect(relativeLinks(table).sort()).toEqual(PAGES);
});

function leadsSomewhere(page: string, link: string) {
  const [target, anchor] = link.split("#");
  const file = target ? path.join(path.dirname(page), target) : page;
  return existsSync(path.join(ROOT, file)) && (!anchor || anchorsOf(read(file)).includes(anchor));
}

/** The targets of links and images, except those with a scheme such as `https:`. */
function relativeLinks(markdown: string) {
  return parse(markdown)
    .flatMap((token) => token.children ?? [])
    .map((token) => token.attrGet("href") ?? token.attrGet("src"))
    .filter((link) => link !== null && !URL.canParse(link));
}

/** The anchors that GitHub gives to the headings: lower case, no punctuation, and hyphens for spaces. */
function anchorsOf(markdown: string) {
  return parse(markdown)
    .filter((_token, index, tokens) => tokens[index - 1]?.type === "heading_open")
    .map(({ content }) => content.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, ""))
    .map((heading) => heading.replaceAll(" ", "-"));
}

function parse(markdown: string) {
  return new MarkdownIt().parse(markdown, {});
}

function filesIn(folder: string) {
  const names = readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" });
  return names.map((name) => `${folder}/${name}`).sort();
}

function read(file: string) {
  return readFileSync(path.join(ROOT, file), "utf8");
}

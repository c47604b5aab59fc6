import createParser, { type Token } from "markdown-it";
import { alerts } from "./alerts";
import { OverBudget, budget } from "./budget";
import { details } from "./details";
import { diffs } from "./diffs";
import { emoji } from "./emoji";
import { images, isLocal } from "./images";
import { mentions } from "./mentions";
import type { Page, References } from "./page";
import { taskLists } from "./task-lists";
import { ticketLinks } from "./ticket-links";

// With `html` off, markdown-it escapes every tag and refuses script URLs: the output needs no sanitizer.
const parser = createParser({ html: false, linkify: true, breaks: true });
parser.use(budget).use(taskLists).use(ticketLinks).use(mentions);
parser.use(details).use(alerts).use(emoji).use(diffs).use(images);
// As on GitHub, an address needs a scheme or "www.": README.md is a file, not a site.
parser.linkify.set({ fuzzyLink: false }).add("www.", {
  validate(text, position, linkify) {
    const rest = text.slice(position, position + 2000);
    return Math.max(0, linkify.testSchemaAt(`//${rest}`, "http:", 0) - "//".length);
  },
  normalize: (match) => void (match.url = `http://${match.url}`),
});

// An address shows as it was written. Decoding it would also let a look-alike domain pass for another.
parser.normalizeLinkText = (url) => url;

const { rules } = parser.renderer;
const { escapeHtml } = parser.utils;

rules.link_open = (tokens, index, options, _env, renderer) => {
  const link = tokens[index]!;
  if (!isLocal(link.attrGet("href"))) link.attrSet("rel", "nofollow noopener noreferrer");
  return renderer.renderToken(tokens, index, options);
};

// Tables and code blocks scroll sideways, so they must be reachable by keyboard.
rules.table_open = () => '<table tabindex="0">\n';
for (const name of ["fence", "code_block"]) {
  const render = rules[name]!;
  rules[name] = (...args) => String(render(...args)).replace("<pre", '<pre tabindex="0"');
}

/** GitHub-flavoured Markdown as safe HTML. It is the same for every reader. */
export function renderMarkdown(text: string): string {
  return render(text);
}

/**
 * Like `renderMarkdown`, for one reader of a page. `images` has the ids of the files that it shows.
 * It runs in the browser too, for the preview.
 */
export function renderForPage(
  text: string,
  references: References,
  sources: Page["sources"] = {},
  outside = false,
): { html: string; images: number[] } {
  const page: Page = { references, sources, outside, titles: 0, images: [] };
  return { html: render(text, page), images: page.images };
}

/** Like `renderMarkdown`, but `change` first replaces the tokens of each paragraph, cell or heading. */
export function renderChanged(text: string, change: (inline: Token[]) => Token[]): string {
  return render(text, undefined, change);
}

function render(text: string, page?: Page, change?: (inline: Token[]) => Token[]): string {
  try {
    const env = { page };
    const blocks = parser.parse(text, env);
    if (change) for (const block of blocks) block.children &&= change(block.children);
    return parser.renderer.render(blocks, parser.options, env);
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    return `<pre tabindex="0">${escapeHtml(text)}</pre>`;
  }
}

/** Parses Markdown into tokens. A text that is over the rendering budget has none. */
export function parseMarkdown(text: string): Token[] {
  try {
    return parser.parse(text, {});
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    return [];
  }
}

/** Finds the addresses with "://" in a text. Markdown takes their characters literally. */
export function findUrls(text: string): { start: number; end: number }[] {
  return (parser.linkify.match(text) ?? [])
    .filter(({ schema, raw }) => raw.startsWith("//", schema.length))
    .map(({ index, lastIndex }) => ({ start: index, end: lastIndex }));
}

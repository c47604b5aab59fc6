import type { MarkdownIt } from "markdown-it";
import type { Page } from "./page";

const ATTACHED = /^\/files\/([1-9]\d{0,9})$/;

/** Loads only this site's images. On a page, an attached one is a link, so the keyboard can open it. */
export function images(parser: MarkdownIt): void {
  const { escapeHtml } = parser.utils;
  const renderImage = parser.renderer.rules.image!;

  parser.core.ruler.push("linked_images", ({ tokens }) => {
    for (const { children } of tokens) {
      let links = 0;
      for (const token of children ?? []) {
        if (token.type === "link_open" || token.type === "link_close") links += token.nesting;
        if (token.type === "image" && links > 0) token.info = "linked";
      }
    }
  });

  parser.renderer.rules.image = (tokens, index, options, env, renderer) => {
    const image = tokens[index]!;
    const source = String(image.attrGet("src"));
    const page = env?.page as Page | undefined;
    const id = Number(ATTACHED.exec(source)?.[1]);
    const loads = page?.outside ? id in page.sources : isLocal(source);
    // An image from another site would let that site track who reads the ticket, so show it as a link.
    if (!loads && !source.startsWith("data:") && image.info !== "trusted") {
      const label = escapeHtml(image.content || source);
      return `<a href="${escapeHtml(source)}" rel="nofollow noopener noreferrer">${label}</a>`;
    }

    if (!page || !id || image.info === "linked")
      return renderImage(tokens, index, options, env, renderer);
    page.images.push(id);
    const href = page.sources[id] ?? source;
    image.attrSet("src", href);
    const html = String(renderImage(tokens, index, options, env, renderer));
    const label = `View ${/ alt="([^"]*)"/.exec(html)?.[1] || "the image"}`;
    return `<a href="${escapeHtml(href)}" data-image="${id}" aria-label="${label}">${html}</a>`;
  };
}

export function isLocal(url: unknown): boolean {
  return typeof url === "string" && /^\/(?![/\\])/.test(url);
}

import type { Token } from "markdown-it";
import { withPlainMentions } from "./mention-syntax";
import { ESCAPE, withPlainExtras, withoutEscapes } from "./plain";
import { renderChanged } from "./render";

interface Outside {
  appUrl: string;
  /** Where the reader can get an attached file, if they can. */
  fileUrl(id: number): string | undefined;
  /** The source at which to show an attached image. By default it is `fileUrl`. */
  imageUrl?(id: number): string | undefined;
}

const FILE_PATH = /^\/files\/([1-9]\d{0,9})(?:\/|$)/;
/** The pages that need no account. */
const PUBLIC_PATH = /^\/help\//;
const WEB_ADDRESS = /https?:\/\/[^\s<>()[\]]+/gi;
const SLUG = /(\/(?:projects|tickets|topics|milestones)\/\d+)-[\p{L}\p{M}\p{N}%-]+/gu;

/**
 * Markdown as HTML for someone without an account. `#12` is only a number, and a link into Ticketee
 * is only its label, unless it leads to a file that they can get.
 */
export function renderForOutsiders(text: string, outside: Outside): string {
  return renderChanged(withoutSlugs(text, outside.appUrl), (inline) => {
    const kept: boolean[] = [];
    return inline.flatMap((token) => {
      if (token.type === "ticket") return asText(token, token.content);
      if (token.type === "image") return forImage(token, outside);
      if (token.type === "link_close") return kept.pop() ? token : [];
      if (token.type !== "link_open") return token;

      const href = addressOutside(String(token.attrGet("href")), outside);
      kept.push(href !== undefined);
      if (href === undefined) return [];
      token.attrSet("href", href);
      return token;
    });
  });
}

const TARGET = /<?(?<target>[^\s()<>]{1,2000})>?(?: "[^"\n]{0,200}")?/.source;
/** Matches what `ESCAPE` does, to pass over it, or else a link or an image. */
const LINK = new RegExp(
  String.raw`${ESCAPE.source}|(?<image>!?)\[(?<label>(?:\\.|[^[\]\\\n]){0,600})\]\(${TARGET}\)`,
  "gm",
);
const DEFINITION = /^ {0,3}\[[^[\]\n]{1,600}\]: +<?([^\s<>]+).*\n?/gm;

/** The same as plain text. Markdown reads better as it was written than as text made from its HTML. */
export function plainForOutsiders(text: string, appUrl: string): string {
  const leadsInside = (target: string): boolean => pathInside(target, appUrl) !== undefined;
  const unlink = (linked: string): string =>
    linked.replace(LINK, (match: string, ...rest: unknown[]) => {
      const { image, label, target } = rest.at(-1) as Partial<Record<string, string>>;
      if (!target || !/[/:]/.test(target) || !leadsInside(target)) return match;
      return image ? `\\[${label || "Image"}\\]` : label!;
    });
  // Twice, because an image may be the label of a link.
  const unlinked = unlink(unlink(withPlainMentions(withoutSlugs(text, appUrl)))).replace(
    DEFINITION,
    (match, target: string) => (target.includes("/") && leadsInside(target) ? "" : match),
  );
  return withoutEscapes(withPlainExtras(unlinked));
}

/** A pasted address is its own label, and spells out the title of what it leads to. */
function withoutSlugs(text: string, appUrl: string): string {
  return text.replace(WEB_ADDRESS, (address) =>
    pathInside(address, appUrl) === undefined ? address : address.replace(SLUG, "$1"),
  );
}

function forImage(image: Token, outside: Outside): Token {
  const path = pathInside(String(image.attrGet("src")), outside.appUrl);
  if (path === undefined) return image;
  const id = fileIdOf(path);
  const source = id && (outside.imageUrl ? outside.imageUrl(id) : outside.fileUrl(id));
  if (!source) return asText(image, `[${withoutEscapes(image.content) || "Image"}]`);
  image.attrSet("src", source);
  return Object.assign(image, { info: "trusted" });
}

function addressOutside(href: string, outside: Outside): string | undefined {
  const path = pathInside(href, outside.appUrl);
  if (path === undefined) return resolve(href, outside.appUrl)?.href;
  const id = fileIdOf(path);
  return id ? outside.fileUrl(id) : undefined;
}

/** The path of an address that needs an account here. Undefined for any other. */
function pathInside(address: string, appUrl: string): string | undefined {
  const url = resolve(address, appUrl);
  const isInside = url?.host === new URL(appUrl).host && !PUBLIC_PATH.test(url.pathname);
  return isInside ? url.pathname : undefined;
}

function resolve(address: string, base: string): URL | undefined {
  return URL.canParse(address, base) ? new URL(address, base) : undefined;
}

function fileIdOf(path: string): number | undefined {
  return Number(FILE_PATH.exec(path)?.[1]) || undefined;
}

function asText(token: Token, content: string): Token {
  return Object.assign(token, { type: "text", content });
}

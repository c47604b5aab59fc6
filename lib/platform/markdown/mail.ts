import { renderForPage, renderMarkdown } from "./render";

const ALERT_COLORS = {
  note: "#0b62c4",
  tip: "#16733d",
  important: "#7439c6",
  warning: "#99510a",
  caution: "#c02626",
};

/** Mail clients load no style sheet, and most cannot fold, so details are shown open. */
const INLINE_STYLES: [string | RegExp, string][] = [
  ['<span class="mention">', '<span style="font-weight:600">'],
  ["<pre ", '<pre style="white-space:pre-wrap" '],
  ['<span class="added">', '<span style="color:#116329;background:#dafbe1">'],
  ['<span class="removed">', '<span style="color:#a01a1a;background:#ffebe9">'],
  ['<span class="hunk">', '<span style="color:#5f616d">'],
  ...Object.entries(ALERT_COLORS).map(([kind, color]): [string, string] => [
    `<div class="alert ${kind}">\n<p class="alert-title">`,
    `<div style="border-left:3px solid ${color};padding-left:12px">\n<p style="color:${color};font-weight:600">`,
  ]),
  [/<details[^>]*>/g, "<div>"],
  ["</details>", "</div>"],
  ["<summary>", '<p style="font-weight:600">'],
  ["</summary>", "</p>"],
];

/**
 * Markdown as a mail's HTML. Links are absolute, since a mail has no base URL, and attached images
 * are links, since loading them needs a sign-in. No ticket is looked up, so `#12` has no title.
 * A text from `outside` links no ticket, as on a page.
 */
export function renderForMail(markdown: string, appUrl: string, outside = false): string {
  const html = (outside ? renderForPage(markdown, {}, {}, true).html : renderMarkdown(markdown))
    .replace(
      /<img src="(\/[^"]*)" alt="([^"]*)"[^>]*>/g,
      (_, source, label) => `<a href="${source}">${label || "Image"}</a>`,
    )
    .replace(/<a href="\/(?!\/)/g, () => `<a href="${appUrl}/`);
  return withInlineStyles(html);
}

export function withInlineStyles(html: string): string {
  return INLINE_STYLES.reduce((styled, [from, to]) => styled.replaceAll(from, to), html);
}

/** The words that a reader sees of rendered Markdown. */
export function wordsIn(html: string): string {
  return html
    .replace(/<\/t[dh]>\n/g, " ")
    .replace(/<br>/g, "\n")
    .replace(/<[^>]*>/g, "")
    .replace(/&(lt|gt|quot|amp);/g, " ");
}

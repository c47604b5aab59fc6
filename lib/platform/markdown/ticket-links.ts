import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { excerpt } from "@/lib/platform/text/clean";
import type { Page } from "./page";

const REFERENCE = /(?<![\w&#/])#([1-9]\d{0,9})(?!\w)/;
/** A title is many times longer than its number, so a text shows only so many. */
const MAX_TITLES = 200;
const TITLE_LENGTH = 80;

/**
 * Links "#12" to that ticket. If it was looked up for the reader, it has its state and title, or else
 * is a plain number. If not, the link is the same for any number, and so reveals nothing.
 */
export function ticketLinks(parser: MarkdownIt): void {
  parser.core.ruler.before("text_join", "ticket_links", (state) => {
    for (const block of state.tokens) {
      let insideLink = 0;
      block.children &&= block.children.flatMap((token) => {
        if (token.type === "link_open" || token.type === "link_close") insideLink += token.nesting;
        return token.type === "text" && !insideLink ? linked(state, token) : token;
      });
    }
  });

  const { escapeHtml } = parser.utils;
  parser.renderer.rules.ticket = (tokens, index, _options, env) => {
    const id = Number(tokens[index]!.info);
    const page = env?.page as Page | undefined;
    const ticket = page?.references[id];
    if (ticket === null || page?.outside) return `#${id}`;
    if (!ticket || ++page.titles > MAX_TITLES) return `<a href="/tickets/${id}">#${id}</a>`;

    const { name, color, closed, category } = ticket.state;
    const plain = closed ? "closed" : "open";
    const icon = category === "active" || category === "cancelled" ? category : plain;
    return (
      `<a href="/tickets/${id}" class="ticket">` +
      `<svg aria-hidden="true" class="lucide" color="${escapeHtml(color)}">` +
      `<use href="#icon-${icon}"></use></svg>` +
      `#${id} <bdi>${escapeHtml(excerpt(ticket.title, TITLE_LENGTH))}</bdi> ` +
      `<small>${escapeHtml(name)}</small></a>`
    );
  };
}

function linked(state: StateCore, text: Token): Token[] {
  const parts = text.content.split(REFERENCE);
  if (parts.length === 1) return [text];
  return parts.map((part, index) =>
    index % 2 === 1
      ? Object.assign(new state.Token("ticket", "", 0), { content: `#${part}`, info: part })
      : Object.assign(new state.Token("text", "", 0), { content: part }),
  );
}

import type { MarkdownIt, StateCore, Token } from "markdown-it";

const REFERENCE = /(?<![\w&#/])#([1-9]\d{0,9})(?!\w)/;

/**
 * Links "#12" to that ticket. Nothing is looked up, so the link reveals nothing about a hidden
 * ticket.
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
}

function linked(state: StateCore, text: Token): Token[] {
  const parts = text.content.split(REFERENCE);
  if (parts.length === 1) return [text];
  return parts.map((part, index) => {
    const isNumber = index % 2 === 1;
    const token = new state.Token(isNumber ? "html_inline" : "text", "", 0);
    token.content = isNumber ? `<a href="/tickets/${part}">#${part}</a>` : part;
    return token;
  });
}

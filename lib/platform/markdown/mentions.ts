import type { MarkdownIt } from "markdown-it";
import { MENTION } from "./mention-syntax";
import type { Page } from "./page";

const MENTION_AT_POSITION = new RegExp(MENTION.source, "y");

/** Shows `@[Ada](7)` as "@Ada". The name is the writer's own text, so nothing is looked up. */
export function mentions(parser: MarkdownIt): void {
  parser.inline.ruler.before("link", "mention", (state, silent) => {
    MENTION_AT_POSITION.lastIndex = state.pos;
    const match = MENTION_AT_POSITION.exec(state.src);
    if (!match || MENTION_AT_POSITION.lastIndex > state.posMax) return false;
    if (!silent) {
      const token = state.push("mention", "", 0);
      token.content = match[1]!;
      token.info = match[2]!;
    }
    state.pos += match[0].length;
    return true;
  });
  parser.renderer.rules.mention = (tokens, index, _options, env) => {
    const name = `@${parser.utils.escapeHtml(tokens[index]!.content)}`;
    return (env?.page as Page | undefined)?.outside ? name : `<span class="mention">${name}</span>`;
  };
}

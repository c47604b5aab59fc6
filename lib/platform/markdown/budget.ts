import type { MarkdownIt, Token } from "markdown-it";

/** The text would render to far more than its own size. */
export class OverBudget extends Error {}

/**
 * Keeps the work of rendering in proportion to the text. Markdown can expand hugely: short table
 * rows are padded to the header's width, and one long URL can be referenced thousands of times.
 * markdown-it has no such option, so this extends its block state. render.test.ts fails if an
 * upgrade breaks that.
 */
export function budget(parser: MarkdownIt): void {
  parser.block.State = class extends parser.block.State {
    override push(...args: [type: string, tag: string, nesting: -1 | 0 | 1]): Token {
      if (this.tokens.length > 2000 + 2 * this.src.length) throw new OverBudget();
      return super.push(...args);
    }
  };

  parser.core.ruler.push("budget", ({ src, tokens }) => {
    const attributes = tokens
      .flatMap((block) => block.children ?? [])
      .flatMap((token) => token.attrs ?? []);
    const size = attributes.reduce((sum, [, value]) => sum + String(value).length, 0);
    if (size > 20_000 + 15 * src.length) throw new OverBudget();
  });
}

import type { MarkdownIt } from "markdown-it";

const BOX = /^\[([ xX])\] /;

/** Renders "- [x] Done" as a list item with a ticked checkbox. */
export function taskLists(parser: MarkdownIt): void {
  parser.core.ruler.after("inline", "task_lists", (state) => {
    state.tokens.forEach((inline, index) => {
      const item = state.tokens[index - 2];
      const text = inline.children?.[0];
      const mark = item?.type === "list_item_open" && BOX.exec(inline.content)?.[1];
      if (!mark || text?.type !== "text" || !BOX.test(text.content)) return;

      const box = new state.Token("html_inline", "", 0);
      const checked = mark === " " ? 'aria-label="To do"' : 'aria-label="Done" checked';
      box.content = `<input type="checkbox" disabled ${checked}> `;
      text.content = text.content.replace(BOX, "");
      inline.children!.unshift(box);
      item.attrSet("class", "task");
    });
  });
}

import type { Token } from "markdown-it";
import { excerpt } from "@/lib/platform/text/clean";
import { parseMarkdown } from "./render";

export interface Task {
  /** Where in the text the character between the brackets is. */
  offset: number;
  done: boolean;
  /** The start of its words, without markup. */
  label: string;
}

const LABEL_LENGTH = 100;

/** A text's tasks, in the order in which their boxes are rendered. */
export function tasksIn(text: string): Task[] {
  if (!/\[[ xX]\] /.test(text)) return [];
  const lineStarts = [
    0,
    ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length),
  ];
  return parseMarkdown(text).flatMap(({ children, map }) => {
    const box = children?.[0];
    if (box?.type !== "task") return [];
    return {
      // Only the marks of lists, quotations and headings can come before a box on its line.
      offset: text.indexOf("[", lineStarts[map![0]]) + 1,
      done: box.info !== " ",
      label: excerpt(children!.map(wordsOf).join(""), LABEL_LENGTH),
    };
  });
}

interface TaskWords {
  /** Where they are in the text: all of the item's first paragraph, after its box. */
  start: number;
  end: number;
  /** As Markdown, without the marks of the lists and quotations around them. */
  source: string;
  plain: string;
}

export function wordsOfTask(text: string, { offset }: Task): TaskWords {
  const lineEnds = [...text.matchAll(/\r\n?|\n|$/g)].map(({ index }) => index);
  const line = lineEnds.findIndex((end) => end > offset);
  const { children, content, map } = parseMarkdown(text).find(
    (token) => token.children?.[0]?.type === "task" && token.map![0] === line,
  )!;
  return {
    start: offset + "x] ".length,
    end: lineEnds[map![1] - 1]!,
    source: content.trim(),
    plain: children!.map(wordsOf).join(""),
  };
}

export function withTick(text: string, { offset }: Task, done: boolean): string {
  return text.slice(0, offset) + (done ? "x" : " ") + text.slice(offset + 1);
}

/** The text with every box empty. Two versions with the same result have the same tasks. */
export function withoutTicks(text: string): string {
  const characters = text.split("");
  for (const { offset } of tasksIn(text)) characters[offset] = " ";
  return characters.join("");
}

/** The task as it is in `after`, if ticking or unticking it is all that sets the texts apart. */
export function tickBetween(before: string, after: string): Task | undefined {
  if (before.length !== after.length) return undefined;
  let offset = 0;
  while (offset < after.length && before[offset] === after[offset]) offset++;
  const isTick =
    /^(?: x|x )$/i.test(before.charAt(offset) + after.charAt(offset)) &&
    before.slice(offset + 1) === after.slice(offset + 1);
  return isTick ? tasksIn(after).find((task) => task.offset === offset) : undefined;
}

function wordsOf({ type, content }: Token): string {
  if (type === "mention") return `@${content}`;
  return type.endsWith("break") ? " " : content;
}

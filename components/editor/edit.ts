import { insertTextIntoField } from "text-field-edit";

/** Text to put in place of the range from `start` to `end`. */
export interface Change {
  start: number;
  end: number;
  text: string;
}

const FEW_LINES = 20;

/** Sent to a textarea before it is edited, so that its field leaves the preview. */
export const REVEAL_EVENT = "editor-reveal";

/**
 * Adds `markdown` as a paragraph of its own to the end of the editor in `container`, and leaves the
 * caret below it. Returns false if there is no editor, or if its form is being saved.
 */
export function appendToEditor(container: ParentNode | null, markdown: string): boolean {
  const field = container?.querySelector("textarea");
  if (!field || field.readOnly) return false;
  field.dispatchEvent(new Event(REVEAL_EVENT));
  field.focus({ preventScroll: true });
  const end = field.value.length;
  replaceRange(field, end, end, `${blankLineAfter(field.value)}${markdown.trimEnd()}\n\n`);
  field.scrollIntoView({ block: "center" });
  field.scrollTop = field.scrollHeight;
  return true;
}

/** Puts text in place of the selection of the editor in `container`, and leaves the focus there. */
export function insertAtCaret(container: ParentNode | null, text: string): void {
  const field = container?.querySelector("textarea");
  if (!field || field.readOnly) return;
  field.dispatchEvent(new Event(REVEAL_EVENT));
  field.focus();
  replaceRange(field, field.selectionStart, field.selectionEnd, text);
}

/**
 * Replaces a part of the text as one step that the user can undo, and puts the caret after it.
 * Assigning to `value`, or `setRangeText`, would empty the browser's undo history.
 */
export function replaceRange(
  field: HTMLTextAreaElement,
  start: number,
  end: number,
  text: string,
): void {
  if (start === end && !text) return;
  // The browser types only into a field that can take the focus.
  field.dispatchEvent(new Event(REVEAL_EVENT));
  const before = field.value;
  endUndoStep(field);
  field.setSelectionRange(start, end);
  if (!field.readOnly && takesFocus(field)) insert(field, text);
  endUndoStep(field);
  if (field.value !== before || before.slice(start, end) === text) return;
  // The field is behind a dialog, say. Losing the history is better than losing the text.
  field.setRangeText(text, start, end, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Like `replaceRange`, for a change that arrives while the user works elsewhere: their selection stays. */
export function replaceInBackground(
  field: HTMLTextAreaElement,
  start: number,
  end: number,
  text: string,
): void {
  const moved = (at: number): number =>
    at < start ? at : Math.max(at - end, 0) + start + text.length;
  const [from, to] = [moved(field.selectionStart), moved(field.selectionEnd)];
  const { scrollX, scrollY } = window;
  replaceRange(field, start, end, text);
  field.setSelectionRange(from, to);
  window.scrollTo(scrollX, scrollY);
}

/** A browser undoes all that was inserted since the selection last moved in one step, so this moves it and back. */
export function endUndoStep(field: HTMLTextAreaElement): void {
  const { selectionStart, selectionEnd, selectionDirection } = field;
  field.setSelectionRange(Math.max(selectionStart - 1, 0), selectionEnd + 1);
  field.setSelectionRange(selectionStart, selectionEnd, selectionDirection);
}

/** The line breaks that `text` needs for a block to start after it. */
export function blankLineAfter(text: string): string {
  if (text === "" || text.endsWith("\n\n")) return "";
  return text.endsWith("\n") ? "\n" : "\n\n";
}

// Chromium types each line as an edit of its own, so a long stack trace would take many seconds.
// Given as HTML, it is one edit. Whatever a browser does not take that way is typed.
function insert(field: HTMLTextAreaElement, text: string): void {
  if (document.activeElement !== field || text.split("\n").length <= FEW_LINES)
    return insertTextIntoField(field, text);
  const { value, selectionStart: start, selectionEnd: end } = field;
  const command = (name: string, html?: string): boolean => document.execCommand(name, false, html);
  command("insertHTML", text.replaceAll("&", "&amp;").replaceAll("<", "&lt;"));
  const taken = text.slice(0, Math.max(field.value.length - value.length + end - start, 0));
  if (taken && field.value === value.slice(0, start) + taken + value.slice(end)) {
    field.setSelectionRange(start + taken.length, start + taken.length);
    if (taken !== text) insertTextIntoField(field, text.slice(taken.length));
    return;
  }
  if (field.value !== value) command("undo");
  field.setSelectionRange(start, end);
  insertTextIntoField(field, text);
}

// Otherwise the text would be typed into whichever other field has the focus.
function takesFocus(field: HTMLTextAreaElement): boolean {
  const focused = document.activeElement;
  if (focused === field) return true;
  field.focus({ preventScroll: true });
  const taken = document.activeElement === field;
  if (focused instanceof HTMLElement && focused !== document.body)
    focused.focus({ preventScroll: true });
  else field.blur();
  return taken;
}

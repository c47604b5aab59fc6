import * as z from "zod";
import { BLANK, line, text } from "@/lib/platform/input/fields";
import { excerpt } from "@/lib/platform/text/clean";
import { PLACEHOLDERS, unknownPlaceholders } from "./placeholders";

export const MAX_REPLIES = 200;
export const MAX_REPLY_NAME = 80;
const MAX_REPLY_TEXT = 10_000;

const KNOWN = Object.keys(PLACEHOLDERS)
  .map((key) => `{{${key}}}`)
  .join(", ");

export const savedReplyInput = z.object({
  name: line(MAX_REPLY_NAME),
  text: text(MAX_REPLY_TEXT)
    .min(1, BLANK)
    .superRefine((value, context) => {
      const [unknown] = context.issues.length > 0 ? [] : unknownPlaceholders(value);
      if (unknown === undefined) return;
      context.addIssue(`has the unknown placeholder {{${excerpt(unknown, 40)}}}. Use ${KNOWN}`);
    })
    .describe(`Markdown, with the placeholders ${KNOWN}.`),
});

export const savedReplyChanges = savedReplyInput.partial();

import { expect, it } from "vitest";
import { sourceFiles } from "@/test/source-files";

// These read the source, so they prove only that a file asks the rule, not that each query in it does.

const READS_COMMENTS = [
  /import \{[^}]*(?<!type )\b(comments|searchTexts)\b[^}]*\} from "@\/db\/schema/,
  /\b(kind|COMMENT)\.table\b|\btable\b[^}]*\}: MessageKind\b(?!\[)/,
  /\b(from|join) "?(comments|search_texts)\b/,
];
const ASKS_COMMENT_RULE =
  /\b(commentVisibleTo|commentVisibleOnTicket|mayKnowOfComment(At)?|textVisibleTo)\(|\bcommentIsPublic\b|\bRECORD_RULES(\.comment|\[| =)/;

/** Files that use comments or their search index without the rule, and why they may. */
const WITHOUT_COMMENT_RULE = {
  "lib/channels/inbound/reply/internal.ts": "returns only whether a reply must be a note",
  "lib/channels/live/reactions.ts": "takes only ids, which are filtered for each subscriber",
  "lib/channels/notifications/read.ts": "reads the comments that onlyVisible has joined",
  "lib/ops/demo/ticket-actions.ts": "finds the comments that the demo has just written",
  "lib/tracker/history/erase-cut-texts.ts": "must reach every comment, and returns no text",
  "lib/tracker/backlinks/sources.ts": "only declares the texts that are read for mentions",
  "lib/tracker/comments/journal.ts": "only declares the model",
  "lib/tracker/comments/kind.ts": "only declares the kind",
  "lib/tracker/erasure/attached-mail.ts":
    "must reach the files of every comment, and returns nothing",
  "lib/tracker/erasure/contacts.ts": "must reach every comment, and returns no text",
  "lib/tracker/erasure/mentions.ts": "returns only ids, in projects that the actor manages",
  "lib/tracker/erasure/ticket.ts": "takes only the names that an erasure must spare",
  "lib/tracker/history/erase-thread.ts": "must reach every comment, and returns no text",
  "lib/tracker/history/marks.ts": "only marks the entries and links that forReader has left",
  "lib/tracker/history/revert-obstacles.ts": "follows only the links that forReader has left",
  "lib/tracker/history/timeline.ts": "marks as edited the messages that its caller has read",
  "lib/tracker/relations/watchers.ts": "only decides whether a watch ends or is internal",
  "lib/tracker/search/custom/filters.ts": "matches custom values only",
  "lib/tracker/search/indexes.ts": "only declares the index",
  "lib/tracker/search/listener.ts": "writes the index",
  "lib/tracker/search/ranks.ts": "matches titles only",
  "lib/tracker/search/reindex.ts": "writes the index",
  "lib/tracker/search/similar.ts": "reads only titles",
  "lib/tracker/search/titles.ts": "reads only titles",
  "lib/tracker/watchers/taking-part.ts": "only decides whether a watch is internal",
};

/** Files that read journal entries without `forReader`, and why they may. */
const WITHOUT_FOR_READER = {
  "lib/tracker/tickets/move-values.ts": "finds what a move puts back, and shows no entry",
  "lib/tracker/workflows/revert.ts": "reverts a whole action, and shows no entry",
  "lib/channels/live/recent.ts": "takes only ids, which are filtered for each subscriber",
  "lib/core/journal/erase.ts": "rewrites entries, and shows none",
  "lib/core/journal/read.ts": "defines readEntries",
  "lib/tracker/history/edits.ts": "follows only the links that forReader has left",
  "lib/tracker/history/past-comments.ts":
    "takes only the files of comments that the reader may see",
  "lib/tracker/history/past-files.ts": "takes only the names of files that the reader may open",
  "lib/tracker/relations/duplicate-state.ts": "takes only the state that a duplicate had",
  "lib/tracker/relations/revert.ts": "reverts links whose ends the actor sees, and shows no entry",
  "lib/tracker/states/past.ts":
    "takes only what states were, for callers that know who may see them",
  "lib/tracker/history/revert-file.ts": "passes the entry to a verb that checks the file",
  "lib/tracker/history/revert-message.ts": "passes the entry to a verb that checks the message",
  "lib/tracker/time/revert.ts": "reverts the entry of time that the actor may correct",
  "lib/tracker/history/revert.ts": "passes the entry to verbs that check each change",
};

const filesWhere = (test) => sourceFiles().flatMap(({ file, code }) => (test(code) ? file : []));

it("has every file that reads comments ask the comment rule", () => {
  const unguarded = filesWhere(
    (code) => READS_COMMENTS.some((pattern) => pattern.test(code)) && !ASKS_COMMENT_RULE.test(code),
  );
  expect(unguarded).toEqual(Object.keys(WITHOUT_COMMENT_RULE).sort());
});

it("has every file that reads journal entries filter them for the reader", () => {
  const unguarded = filesWhere(
    (code) => /\breadEntries\(/.test(code) && !/\bforReader\(/.test(code),
  );
  expect(unguarded).toEqual(Object.keys(WITHOUT_FOR_READER).sort());
});

import { is } from "drizzle-orm";
import { PgTable } from "drizzle-orm/pg-core";
import { expect, it } from "vitest";
import * as schema from "@/db/schema";
import { MODELS } from "@/lib/tracker/history/models";
import { sourceFiles } from "@/test/source-files";

/**
 * Journalized tables are written through the journal, with only these exceptions. None of them is a
 * change that a person makes to a record. `?` stands for a table that is chosen at run time.
 */
const DIRECT_WRITES = {
  // Taking part in a ticket or a topic starts a watch, and the entry of that action is its record.
  // Watching or stopping by choice is journalized.
  "lib/tracker/watchers/taking-part.ts": ["ticketWatchers", "topicWatchers"],
  "lib/tracker/watchers/participants.ts": ["ticketWatchers"],
  // So does creating a project or becoming its admin.
  "lib/tracker/watchers/new-admins.ts": ["projectWatchers"],
  // A requester's access follows from the ticket's requester and the account's address.
  "lib/tracker/contacts/accounts.ts": ["grants"],
  // A mail key is made when it is first needed, often while a mail is sent. A reset is journalized.
  "lib/accounts/mail-keys/tokens.ts": ["mailKeys"],
  // The key of a name follows from the name, and is filled in at start-up where it is missing.
  "lib/accounts/users/name-key.ts": ["users"],
  // Moving a type, a field or an option is journalized, and the positions of the others follow.
  "lib/tracker/definitions/order.ts": ["?"],
  // A project's empty workflow, which means the same as none, is made before its first change.
  "lib/tracker/workflows/save.ts": ["workflows"],
  // An upload has no history until it is attached to something.
  "lib/tracker/erasure/contacts.ts": ["files"],
  "lib/tracker/files/receive.ts": ["files"],
  "lib/tracker/files/remove.ts": ["files"],
  "lib/tracker/files/replace.ts": ["files"],
  "lib/tracker/files/sweep.ts": ["files"],
  // Held mail has no history until someone reviews it. It follows its ticket, and expires once discarded.
  "lib/tracker/held-mail/hold.ts": ["heldMails"],
  "lib/tracker/held-mail/listener.ts": ["heldMails"],
  "lib/tracker/held-mail/room.ts": ["heldMails"],
  // The search indexes, which are not journalized, are chosen at run time.
  "lib/tracker/search/listener.ts": ["?"],
  "lib/tracker/search/reindex.ts": ["?"],
  // So are the tables of the text that was cut from mail.
  "lib/tracker/history/erase-cut-texts.ts": ["?"],
  // Expired sign-ins and invitations, which every read already ignores, are deleted.
  "lib/ops/sweep.ts": ["?"],
  // An import dates the closing of its own milestones after their tickets. The closing is journalized.
  "lib/channels/import/write/planning.ts": ["milestones"],
  // The demo dates its own records, and gives its uploads their owners.
  "lib/ops/demo/clock.ts": ["?"],
  "lib/ops/demo/script.ts": ["files"],
};

const TABLES = new Map(Object.entries(schema).filter(([, table]) => is(table, PgTable)));

const WRITES = [
  /\b(?:tx|db|database|transaction)(?:\(\))?\s*\.(?:insert|update|delete)\(\s*([\w.]+)/g,
  /\b(?:insert into|delete from|update) \$\{([\w.]+)\}(?=\s+(?:\(|set|where|as|using|select|values)|`)/g,
  /\binsertMany\([^,]+,\s*([\w.]+)/g,
];

/** The tables of all models, and those that join a model to its members. */
const JOURNALIZED = new Set(
  MODELS.flatMap((model) => [model.table, ...Object.values(model).map((part) => part?.through)]),
);

function journalizedTablesWrittenIn(code) {
  const names = WRITES.flatMap((pattern) => [...code.matchAll(pattern)].map(([, name]) => name));
  for (const [, name] of code.matchAll(/\b(?:insert into|delete from|update(?= \w+ set)) (\w+)/g)) {
    const camelCase = name.replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
    if (TABLES.has(camelCase)) names.push(camelCase);
  }
  const written = names.flatMap((name) => {
    if (!TABLES.has(name)) return "?";
    return JOURNALIZED.has(TABLES.get(name)) ? name : [];
  });
  return [...new Set(written)].sort();
}

it("writes journalized tables only through the journal, but for the named exceptions", () => {
  const found = sourceFiles()
    .filter(({ file }) => !file.startsWith("lib/core/journal/"))
    .map(({ file, code }) => [file, journalizedTablesWrittenIn(code)])
    .filter(([, tables]) => tables.length > 0);
  expect(Object.fromEntries(found)).toEqual(DIRECT_WRITES);
});

import type { Database } from "@/db/client";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import type { Draft } from "../drafts/draft";
import { findByFingerprints, isGloballyUnique, referenceFingerprint } from "../plan/fingerprints";
import { referencedNumbers, renumber } from "./references";

const LONG_TEXT_FIELDS = TICKET_FIELDS.filter((field) => field.kind === "long_text");

/** Returns the function that rewrites each "#12" in these drafts' texts. `numbers` has the file's tickets. */
export async function renumberer(
  db: Database,
  projectId: number,
  numbers: Map<string, number>,
  drafts: Draft[],
): Promise<(draft: Draft, text: string) => string> {
  const fingerprints = drafts.flatMap((draft) =>
    [
      ...LONG_TEXT_FIELDS.map(({ key }) => draft[key]),
      ...draft.comments.map(({ text }) => text),
      ...[...draft.custom.fields.values()].flatMap(({ value }) =>
        typeof value === "string" ? value : [],
      ),
    ]
      .flatMap(referencedNumbers)
      .map((number) => referenceFingerprint(projectId, draft, number)),
  );
  const notInFile = [...new Set(fingerprints)].filter((fingerprint) => !numbers.has(fingerprint));
  const { byFingerprint, byKeyFingerprint } = await findByFingerprints(db, notInFile);
  return (draft, text) =>
    renumber(text, (number) => {
      const fingerprint = referenceFingerprint(projectId, draft, number);
      const exported = isGloballyUnique(draft.key)
        ? byKeyFingerprint.get(fingerprint)?.[0]
        : undefined;
      return numbers.get(fingerprint) ?? (byFingerprint.get(fingerprint) ?? exported)?.id;
    });
}

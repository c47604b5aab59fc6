import { cleanLine } from "@/lib/platform/text/clean";

export const NO_NAME = "Unnamed";
export const MAX_NAME = 100;

// Control and formatting characters, and letters that show as blanks. Some scripts need the two joiners.
const INVISIBLE = /(?![\u200C\u200D])[\p{Cc}\p{Cf}\u115F\u1160\u2800\u3164\uFFA0]/gu;

/**
 * The name to store for a contact. People who may not see the address read it, so every address is
 * taken out, and so is the mailbox's name that some mail programs send for want of a real one.
 */
export function contactName(given: string | null | undefined, email: string): string {
  const local = email.slice(0, email.lastIndexOf("@")).toLowerCase();
  const mailboxes = [local, local.split("+")[0]];
  const words = cleanLine((given ?? "").slice(0, 1000))
    .replace(INVISIBLE, "")
    .split(/\s+/)
    .filter((word) => !/.@./.test(word.normalize("NFKC")));
  const isMailbox = (word: string): boolean => {
    const bare = word.replace(/^["'(<[]+|["')>\],]+$/g, "");
    // "Ann" is a name even at ann@example.com, and so is the "de" of "Ann de Vries" at de@.
    const isWord = words.length > 1 ? /^\p{L}+$/u.test(bare) : /^\p{Lu}\p{L}*$/u.test(bare);
    return mailboxes.includes(bare.toLowerCase()) && !isWord;
  };
  const name = [...words.filter((word) => !isMailbox(word)).join(" ")].slice(0, MAX_NAME).join("");
  return /[\p{L}\p{N}]/u.test(name) ? name.trim() : NO_NAME;
}

import { TOKEN_START } from "@/lib/accounts/mail-keys/tokens";

const REMOVED = "[removed]";
// Where a client wraps a line, a break and the next line's quote marks may fall inside a token.
const BREAK = "(?:=?\\r?\\n[> ]{0,12})?";
const TOKEN = `${BREAK}${TOKEN_START}(?:${BREAK}[0-9a-z]){32}`;
// Without the "@", a stretch of base64 would often pass for one.
const IN_ADDRESS = `(\\+|%2B)${TOKEN}(?=${BREAK}"?(?:@|%40|=40|&#))`;
const IN_LINK = `(token(?:=3D|=|%3D))${TOKEN}(?![0-9a-z])`;
const IN_ADDRESS_OR_LINK = new RegExp(`${IN_ADDRESS}|${IN_LINK}`, "gi");

/** Takes out our tokens, whoever's they are: one that is posted lets any reader write as its owner. */
export function withoutTokens(text: string, known: string[]): string {
  return known.reduce(
    (rest, token) => rest.replace(new RegExp([...token].join(BREAK), "gi"), REMOVED),
    text.replace(IN_ADDRESS_OR_LINK, `$1$2${REMOVED}`),
  );
}

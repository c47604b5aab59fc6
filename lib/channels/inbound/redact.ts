import { TOKEN_START } from "@/lib/accounts/mail-keys/format";

const REMOVED = "[removed]";
// A mail client may wrap a line inside a token, and start the next line with quote marks.
const LINE_BREAK = "(?:=?\\r?\\n[> ]{0,12})?";
const TOKEN = `${LINE_BREAK}${TOKEN_START}(?:${LINE_BREAK}[0-9a-z]){32}`;
// The "@" is required, because base64 text would otherwise often match as a token.
const IN_ADDRESS = `(\\+|%2B)${TOKEN}(?=${LINE_BREAK}"?(?:@|%40|=40|&#))`;
const IN_LINK = `(token(?:[=%*-]3D|%253D|=)|requests(?:/|%2F))${TOKEN}(?![0-9a-z])`;
const IN_ADDRESS_OR_LINK = new RegExp(`${IN_ADDRESS}|${IN_LINK}`, "gi");
// A gateway may encode what stands around a token in any way, but the zeros in front of its two ids
// still give it away. Base64 text does not match, because it mixes upper and lower case.
const digits = (count: number): string => `(?:${LINE_BREAK}[0-9a-z]){${count}}`;
const ZERO = `${LINE_BREAK}0`;
const BY_SHAPE = `${TOKEN_START}${ZERO}${ZERO}${digits(4)}${ZERO}${digits(25)}(?![0-9a-z])`;
const ANYWHERE = new RegExp(
  `${BY_SHAPE}|${BY_SHAPE.replaceAll("a-z", "A-Z").replace(TOKEN_START, TOKEN_START.toUpperCase())}`,
  "g",
);

/**
 * Removes anyone's token, and `knownTokens` wherever they appear. A posted
 * token would let any reader act as its owner.
 */
export function redactTokens(text: string, knownTokens: string[]): string {
  return knownTokens.reduce(
    (redacted, token) => redacted.replace(new RegExp([...token].join(LINE_BREAK), "gi"), REMOVED),
    text.replace(IN_ADDRESS_OR_LINK, `$1$2${REMOVED}`).replace(ANYWHERE, REMOVED),
  );
}

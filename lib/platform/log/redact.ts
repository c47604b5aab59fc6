import { unescape } from "node:querystring";
import { SETTING_NAMES } from "@/lib/platform/settings/schema";

const HIDDEN = "[hidden]";
const MAX_LENGTH = 2000;

const PATTERNS: [RegExp, string][] = [
  // Drizzle lists a failed query's parameters, and JSON.parse quotes what it was given.
  [/\nparams: [^]*/, ""],
  [/(Unexpected token) [^]*(is not valid JSON)/, `$1: ${HIDDEN} $2`],
  [/:\/\/[^\s/]*@/g, `://${HIDDEN}@`],
  [/([?&][\w.%[\]-]{1,60}=)[^\s&"']+/g, `$1${HIDDEN}`],
  [/\b(Bearer|Basic) (?!authentication\b)[\w.~+/=-]{8,}/g, `$1 ${HIDDEN}`],
  [
    /((?:password|secret|token|cookie|authorization)\w{0,20}["']?(?:: ?(?=["'`])|=))(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|[^\s&]+)/gi,
    `$1${HIDDEN}`,
  ],
];

// Every Ticketee token is at least this long. So are UUIDs and some identifiers, which are no
// secrets.
const LONG_WORD = /[\w-]{32,}/g;
const HARMLESS =
  /^([\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[a-z]+([_-][a-z]+){2,}|([A-Z][a-z]{2,}){4,})$/;

/** Makes any text safe to log, by hiding tokens, passwords and the settings' secrets. */
export function redact(text: string): string {
  // Truncate generously first, so that the final cut never leaves half a secret unrecognized.
  let safe = text.slice(0, 4 * MAX_LENGTH);
  for (const [pattern, replacement] of PATTERNS) safe = safe.replace(pattern, replacement);
  for (const secret of configuredSecrets()) safe = safe.replaceAll(secret, HIDDEN);
  return hideLongWords(safe).slice(0, MAX_LENGTH);
}

/**
 * Makes a request's path safe to log. It drops the query, even if a mail program has mangled its
 * "?", a ticket's title, which may be confidential, and a requester's token, even a part of one.
 */
export function redactPath(url: string): string {
  const [path = ""] = url.replace(/^\w+:\/\/[^/]*/, "").split(/[?#&;=]|%(?:25)*3[df]/i, 1);
  const bare = path
    .replace(/(\/tickets\/\d+)-[^/]*/, "$1")
    .replace(/^(\/+requests\/+)[^/]+/i, `$1${HIDDEN}`);
  return hideLongWords(bare).slice(0, MAX_LENGTH);
}

function hideLongWords(text: string): string {
  return text.replace(LONG_WORD, (word) => (HARMLESS.test(word) ? word : HIDDEN));
}

/**
 * The secrets in the settings. Another server may echo them in the error with which it rejects
 * them.
 */
function configuredSecrets(): string[] {
  const secrets = SETTING_NAMES.flatMap((name) => {
    const value = process.env[name] ?? "";
    if (/(SECRET|PASSWORD|KEY|TOKEN)$/.test(name)) return [value];
    const password = name.endsWith("_URL") ? (URL.parse(value)?.password ?? "") : "";
    return [password, unescape(password)];
  });
  // Hiding a shorter secret would garble ordinary words.
  return secrets.filter((secret) => secret.length >= 6);
}

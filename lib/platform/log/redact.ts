import { unescape } from "node:querystring";
import { SETTING_NAMES } from "@/lib/platform/settings/schema";

const HIDDEN = "[hidden]";
const LONGEST = 2000;

const PATTERNS: [RegExp, string][] = [
  // Drizzle lists a failed query's parameters, and JSON.parse quotes what it was given.
  [/\nparams: [^]*/, ""],
  [/(Unexpected token) [^]*(is not valid JSON)/, `$1: ${HIDDEN} $2`],
  [/:\/\/[^\s/]*@/g, `://${HIDDEN}@`],
  [/([?&][\w.%[\]-]{1,60}=)[^\s&"']+/g, `$1${HIDDEN}`],
  [/\b(Bearer|Basic) [\w.~+/=-]{8,}/g, `$1 ${HIDDEN}`],
  [
    /((?:password|secret|token|cookie|authorization)\w{0,20}["']?(?:: ?(?=["'`])|=))(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|[^\s&]+)/gi,
    `$1${HIDDEN}`,
  ],
];

// Every token of ours is at least this long. So are a UUID and some names, which tell nothing.
const LONG_WORD = /[\w-]{32,}/g;
const HARMLESS = /^([\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[a-z]+([_-][a-z]+){2,})$/;

/** Text from anywhere, fit for the log: without tokens, passwords or the settings' secrets. */
export function redact(text: string): string {
  // Cut with room to spare, so that the last cut never leaves half a secret unrecognized.
  let safe = text.slice(0, 4 * LONGEST);
  for (const [pattern, replacement] of PATTERNS) safe = safe.replace(pattern, replacement);
  for (const secret of configuredSecrets()) safe = safe.replaceAll(secret, HIDDEN);
  return hideLongWords(safe).slice(0, LONGEST);
}

/**
 * A request's path. The query is left out, also where a mail program has mangled its "?", and so is
 * a ticket's title, which may be confidential.
 */
export function redactPath(url: string): string {
  const [path = ""] = url.replace(/^\w+:\/\/[^/]*/, "").split(/[?#&;=]|%(?:25)*3[df]/i, 1);
  return hideLongWords(path.replace(/(\/tickets\/\d+)-[^/]*/, "$1")).slice(0, LONGEST);
}

function hideLongWords(text: string): string {
  return text.replace(LONG_WORD, (word) => (HARMLESS.test(word) ? word : HIDDEN));
}

/** A server may repeat the credentials that it refuses. */
function configuredSecrets(): string[] {
  const secrets = SETTING_NAMES.flatMap((name) => {
    const value = process.env[name] ?? "";
    if (/(SECRET|PASSWORD|KEY|TOKEN)$/.test(name)) return [value];
    const password = name.endsWith("_URL") ? (URL.parse(value)?.password ?? "") : "";
    return [password, unescape(password)];
  });
  // Hiding a shorter one would garble ordinary words.
  return secrets.filter((secret) => secret.length >= 6);
}

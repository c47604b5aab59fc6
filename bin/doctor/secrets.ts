import { unescape } from "node:querystring";
import { SETTING_NAMES } from "@/lib/settings/schema";

/** A server's refusal may quote what it was sent, and this output gets pasted into bug reports. */
export function withoutSecrets(text: string): string {
  const secrets = SETTING_NAMES.flatMap((name) => {
    const value = process.env[name] ?? "";
    if (/SECRET|PASSWORD|TOKEN|KEY/.test(name)) return [value];
    const password = URL.parse(value)?.password ?? "";
    return [password, unescape(password)];
  });
  // The longest first, since one may hold another.
  return secrets
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .reduce((clean, secret) => clean.replaceAll(secret, "[hidden]"), text);
}

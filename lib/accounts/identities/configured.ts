import type { ProviderId } from "@/db/schema";
import { settings } from "@/lib/platform/settings";

export interface ConfiguredProvider {
  id: ProviderId;
  name: string;
  issuer: string;
  client: { clientId: string; clientSecret: string };
}

export function configuredProviders(): ConfiguredProvider[] {
  const env = settings();
  const all = [
    { id: "github", prefix: "GITHUB", issuer: env.AUTH_GITHUB_URL ?? "https://github.com" },
    { id: "twitter", prefix: "TWITTER", issuer: env.AUTH_TWITTER_URL ?? "https://x.com" },
    { id: "oidc", prefix: "OIDC", issuer: env.AUTH_OIDC_ISSUER },
  ] as const;
  return all.flatMap(({ id, prefix, issuer }) => {
    const [clientId, clientSecret] = [env[`AUTH_${prefix}_ID`], env[`AUTH_${prefix}_SECRET`]];
    if (!clientId || !clientSecret || !issuer) return [];
    return [{ id, name: providerName(id), issuer, client: { clientId, clientSecret } }];
  });
}

export function providerName(id: ProviderId): string {
  const oidc = settings().AUTH_OIDC_NAME ?? "single sign-on";
  return { github: "GitHub", twitter: "Twitter/X", oidc }[id];
}

import type { Provider } from "next-auth/providers";
import GitHub from "next-auth/providers/github";
import Twitter from "next-auth/providers/twitter";
import * as z from "zod";
import { type ConfiguredProvider, configuredProviders } from "@/lib/accounts/identities/configured";

// Each `profile` returns an address only if the provider has verified it. The answers are parsed
// strictly: if a missing id were read as "undefined", all people without one would share an
// account.

const optionalText = z.string().nullish();
const subject = z.union([z.string().min(1), z.int()]).transform(String);

export function oauthProviders(): Provider[] {
  return configuredProviders().map((provider) =>
    ({ github, twitter, oidc })[provider.id](provider),
  );
}

const githubUser = z.object({ id: subject, login: z.string(), name: optionalText });
const githubEmails = z.array(
  z.object({ email: z.string(), primary: z.boolean(), verified: z.boolean() }),
);

function github({ client, issuer }: ConfiguredProvider): Provider {
  const enterprise = issuer === "https://github.com" ? undefined : { baseUrl: issuer };
  const api = enterprise ? `${issuer}/api/v3` : "https://api.github.com";
  return GitHub({
    ...client,
    enterprise,
    checks: ["pkce", "state"],
    // next-auth's own profile takes an address without asking whether it is verified.
    async profile(profile, tokens) {
      const { id, login, name } = githubUser.parse(profile);
      const response = await fetch(`${api}/user/emails`, {
        headers: { authorization: `Bearer ${tokens.access_token}`, "user-agent": "Ticketee" },
      });
      if (response.status >= 500) throw new Error(`GitHub answered ${response.status}.`);
      const emails = response.ok ? githubEmails.parse(await response.json()) : [];
      const verified = emails.filter((email) => email.verified);
      const best = verified.find((email) => email.primary) ?? verified[0];
      return { id, name: name || login, email: best?.email };
    },
    userinfo: { url: `${api}/user`, request: null },
  });
}

const twitterUser = z.object({
  data: z.object({
    id: subject,
    name: optionalText,
    username: optionalText,
    confirmed_email: optionalText,
  }),
});

function twitter({ client, issuer }: ConfiguredProvider): Provider {
  const api = issuer === "https://x.com" ? "https://api.x.com" : issuer;
  return Twitter({
    ...client,
    authorization: `${issuer}/i/oauth2/authorize?scope=users.read tweet.read users.email`,
    token: `${api}/2/oauth2/token`,
    userinfo: `${api}/2/users/me?user.fields=confirmed_email`,
    profile(profile) {
      const { id, name, username, confirmed_email: email } = twitterUser.parse(profile).data;
      return { id, name: name || username, email };
    },
  });
}

const claims = z.object({
  sub: subject,
  name: optionalText,
  preferred_username: optionalText,
  email: optionalText,
  email_verified: z.unknown().optional(),
});

function oidc({ client, issuer, name }: ConfiguredProvider): Provider {
  return {
    ...client,
    id: "oidc",
    type: "oidc",
    name,
    issuer,
    checks: ["pkce", "state", "nonce"],
    // Some servers put these claims in the ID token, which has been checked, and some in userinfo.
    idToken: false,
    profile(userinfo, tokens) {
      const payload = Buffer.from(tokens.id_token!.split(".")[1]!, "base64url").toString();
      const sources = [claims.parse(userinfo), claims.parse(JSON.parse(payload))];
      return {
        id: sources[0]!.sub,
        name: sources.flatMap((one) => [one.name, one.preferred_username]).find(Boolean),
        email: sources.find((one) => String(one.email_verified) === "true")?.email,
      };
    },
  };
}

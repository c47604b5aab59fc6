import NextAuth, { CredentialsSignin, type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { currentDevice } from "@/lib/accounts/auth/device";
import { oauthProviders } from "@/lib/accounts/auth/providers";
import { sessionCookie } from "@/lib/accounts/auth/session-cookie";
import { endSignIn } from "@/lib/accounts/sign-ins/end";
import { findSignedInUser } from "@/lib/accounts/sign-ins/queries";
import { SIGN_IN_SECONDS } from "@/lib/accounts/sign-ins/start";
import { signInWithPassword } from "@/lib/accounts/sign-ins/with-password";
import { visitor } from "@/lib/core/permissions";
import { AppError } from "@/lib/platform/errors";
import { returnFromProvider } from "./provider-return";

/** Carries a verb's refusal through next-auth, which passes on only its own errors. */
export class Refused extends CredentialsSignin {
  constructor(readonly refusal: AppError) {
    super();
  }
}

// The configuration is a function, so that the settings are read at run time and not at build time.
export const { handlers, signIn } = NextAuth((): NextAuthConfig => ({
  trustHost: true,
  session: { strategy: "jwt", maxAge: SIGN_IN_SECONDS },
  cookies: { sessionToken: sessionCookie() },
  pages: { signIn: "/users/sign_in", error: "/users/sign_in" },
  providers: [password(), ...oauthProviders()],
  callbacks: {
    signIn: ({ user, account }) =>
      account?.type === "credentials" || returnFromProvider(user, account!),
    async jwt({ token, user }) {
      const key = String(user?.id ?? token.key);
      const signedIn = await findSignedInUser(key);
      return signedIn ? { key, name: signedIn.name } : null;
    },
  },
  events: {
    async signOut(message) {
      const user = "token" in message && (await findSignedInUser(String(message.token?.key)));
      if (user) await endSignIn(user, user.signInId);
    },
  },
  logger: {
    error(error) {
      if (!(error instanceof Refused)) console.error(error);
    },
  },
}));

function password(): ReturnType<typeof Credentials> {
  return Credentials({
    credentials: { email: {}, password: {} },
    async authorize(input) {
      try {
        return { id: await signInWithPassword(visitor, input, await currentDevice()) };
      } catch (error) {
        throw error instanceof AppError ? new Refused(error) : error;
      }
    },
  });
}

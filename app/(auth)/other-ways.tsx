import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { settings } from "@/lib/platform/settings";

const WAYS = {
  sign_in: "Sign in",
  sign_up: "Sign up",
  "password/new": "Forgot your password?",
  "confirmation/new": "Resend confirmation",
};

/** The links under a card, to the other pages for people who are signed out. */
export function OtherWays({ to }: { to: (keyof typeof WAYS)[] }): ReactNode {
  const open = to.filter((way) => way !== "sign_up" || settings().SIGN_UP === "open");
  return (
    <p className="flex flex-wrap justify-center gap-x-4">
      {open.map((way) => (
        <Link key={way} href={`/users/${way}`} className="text-link py-1">
          {WAYS[way]}
        </Link>
      ))}
    </p>
  );
}

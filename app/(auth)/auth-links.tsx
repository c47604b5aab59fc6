import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { settings } from "@/lib/platform/settings";

const LABELS = {
  sign_in: "Sign in",
  sign_up: "Sign up",
  "password/new": "Forgot your password?",
  "confirmation/new": "Resend confirmation",
};

/** The links below a card, which lead to the other sign-in and account recovery pages. */
export function AuthLinks({ to }: { to: (keyof typeof LABELS)[] }): ReactNode {
  const available = to.filter((page) => page !== "sign_up" || settings().SIGN_UP === "open");
  return (
    <p className="flex flex-wrap justify-center gap-x-4">
      {available.map((page) => (
        <Link key={page} href={`/users/${page}`} className="text-link py-1">
          {LABELS[page]}
        </Link>
      ))}
    </p>
  );
}

import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = { robots: { index: false, follow: false } };

/** The help desk's pages for people without an account. They look the same to someone who is signed in. */
export default function PublicLayout({ children }: LayoutProps<"/">): ReactNode {
  return (
    <main className="min-h-dvh bg-sunken px-4 pt-6 pb-20 sm:pt-[8vh]">
      <div className="mx-auto max-w-2xl space-y-4">{children}</div>
    </main>
  );
}

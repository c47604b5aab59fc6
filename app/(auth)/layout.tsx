import type { ReactNode } from "react";
import { Logo } from "@/components/ui/logo";

export default function SignedOutLayout({ children }: LayoutProps<"/">): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center gap-6 bg-sunken px-4 pt-[10vh] pb-20">
      <Logo />
      {children}
    </main>
  );
}

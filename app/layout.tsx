import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { Sprite } from "@/components/ui/sprite";
import { Toaster } from "@/components/ui/toaster";
import { readFlash } from "@/lib/channels/web/flash";
import { THEME_COOKIE, toTheme } from "@/lib/channels/web/theme";
import { undoBatchAction } from "./(app)/search/bulk/actions";
import { restoreAction } from "./(app)/trash/actions";
import "./globals.css";

export const metadata: Metadata = { title: { template: "%s - Ticketee", default: "Ticketee" } };

export default async function RootLayout({ children }: LayoutProps<"/">): Promise<ReactNode> {
  return (
    <html lang="en" data-theme={toTheme((await cookies()).get(THEME_COOKIE)?.value)}>
      <body>
        <Sprite />
        {children}
        <Toaster flash={await readFlash()} restore={restoreAction} undoBatch={undoBatchAction} />
      </body>
    </html>
  );
}

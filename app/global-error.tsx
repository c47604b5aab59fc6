"use client";

import type { ReactNode } from "react";
import type { FailureProps } from "@/components/errors/failure";
import PageFailed from "./error";
import "./globals.css";

/** The error page for a failure in the root layout, which it replaces. */
export default function LayoutFailed({ retry }: FailureProps): ReactNode {
  return (
    <html lang="en">
      <body>
        <title>Ticketee</title>
        <PageFailed retry={retry} />
      </body>
    </html>
  );
}

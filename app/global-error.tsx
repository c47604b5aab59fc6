"use client";

import type { ReactNode } from "react";
import type { FailureProps } from "@/components/errors/failure";
import PageFailed from "./error";
import "./globals.css";

/** Takes the place of the root layout, if that is what failed. */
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

"use client";

import type { ReactNode } from "react";
import { Failure, type FailureProps } from "@/components/errors/failure";
import { BarePage } from "@/components/ui/bare-page";

export default function PageFailed({ retry }: FailureProps): ReactNode {
  return (
    <BarePage>
      <Failure retry={retry} />
    </BarePage>
  );
}

"use client";

import type { ReactNode } from "react";
import { Button } from "./button";
import { toast } from "./toast";

/** Shows a secret with a Copy button. The text can be selected too, since plain HTTP has no clipboard. */
export function CopyField({
  label,
  value,
  autoFocus,
}: {
  label: string;
  value: string;
  autoFocus?: boolean;
}): ReactNode {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(value);
      toast({ notice: `${label} has been copied.` });
    } catch {
      toast({
        notice: "This browser allows no copying here. Select the text instead.",
        failed: true,
      });
    }
  };
  return (
    <div className="flex items-center gap-2">
      <input
        readOnly
        autoFocus={autoFocus}
        value={value}
        aria-label={label}
        className="control min-w-0 font-mono"
        onFocus={({ target }) => target.select()}
      />
      <Button onClick={copy}>Copy</Button>
    </div>
  );
}

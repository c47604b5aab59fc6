import { useTransition } from "react";
import { toast } from "@/components/ui/toast";
import type { ActionResult } from "@/lib/channels/web/results";
import { attempt } from "./attempt";

/** Runs a server action that needs no form, and shows its failure as a toast. */
export function useAction(): [pending: boolean, run: (action: () => ActionResult) => void] {
  const [pending, startTransition] = useTransition();
  const run = (action: () => ActionResult): void =>
    startTransition(async () => {
      const failure = await attempt(action);
      if (failure) toast({ notice: failure.message, failed: true });
    });
  return [pending, run];
}

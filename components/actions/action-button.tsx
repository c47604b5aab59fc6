"use client";

import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { ActionResult } from "@/lib/channels/web/results";
import { useAction } from "./use-action";

type ActionButtonProps = ComponentProps<typeof Button> & { action: () => ActionResult };

export function ActionButton({ action, ...props }: ActionButtonProps): ReactNode {
  const [pending, run] = useAction();
  return <Button pending={pending} onClick={() => pending || run(action)} {...props} />;
}

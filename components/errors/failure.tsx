import { CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty";

export interface FailureProps {
  retry(): void;
}

/** The 500 page. */
export function Failure({ retry }: FailureProps): ReactNode {
  return (
    <EmptyState
      icon={CloudOff}
      heading="h1"
      title="This page could not be shown."
      action={<Button onClick={retry}>Try again</Button>}
    >
      The server or its database is not answering as it should. All that you had saved is safe.
    </EmptyState>
  );
}

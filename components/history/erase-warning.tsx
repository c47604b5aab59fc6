import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";

export function EraseWarning(): ReactNode {
  return (
    <Alert tone="warning">
      This cannot be undone. Backups and mail already sent are out of reach, so change the secret as
      well.
    </Alert>
  );
}

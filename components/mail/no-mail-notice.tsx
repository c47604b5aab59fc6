import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { hasMailProvider } from "@/lib/platform/mail/provider";

/** Warns that no mail provider is set up, on a page that would send mail. `children` say what to do instead. */
export function NoMailNotice({ children }: { children: ReactNode }): ReactNode {
  if (hasMailProvider()) return null;
  return (
    <Alert tone="warning">
      <p>
        This installation sends no mail: it is saved in the outbox folder on the server. {children}
      </p>
    </Alert>
  );
}

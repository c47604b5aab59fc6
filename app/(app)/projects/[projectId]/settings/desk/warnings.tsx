import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/channels/web/paths";
import { settings } from "@/lib/platform/settings";

/** What an admin should know before strangers write in. */
export function Warnings({ projectId }: { projectId: number }): ReactNode {
  const { MAIL_INBOX, SMTP_URL, RESEND_API_KEY } = settings();
  return (
    <>
      {!MAIL_INBOX && (
        <Alert tone="warning">
          <p className="font-medium">This site receives no mail.</p>
          <p>Nobody can write in or answer by mail until whoever runs it sets MAIL_INBOX.</p>
        </Alert>
      )}
      {!SMTP_URL && !RESEND_API_KEY && (
        <Alert tone="warning">
          <p className="font-medium">This site sends no mail.</p>
          <p>
            Your replies reach nobody, and the form cannot be confirmed, until whoever runs it sets
            SMTP_URL or RESEND_API_KEY.
          </p>
        </Alert>
      )}
      <Alert>
        <p>
          <Link href={`${paths.projectSettings(projectId)}/members`} className="text-link">
            Everyone who sees this project
          </Link>{" "}
          sees the tickets that come in, with the requesters&apos; names. Only those who may view
          internal notes see their addresses.
        </p>
      </Alert>
    </>
  );
}

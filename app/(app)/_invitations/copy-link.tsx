"use client";

import { type ReactNode, useState } from "react";
import { useAction } from "@/components/actions/use-action";
import { Button } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { copyInvitationLinkAction } from "./actions";

/** Copies an invitation's link. It also shows the link, because a page served over plain HTTP has no clipboard. */
export function CopyLink({
  invitationId,
  email,
}: {
  invitationId: number;
  email: string;
}): ReactNode {
  const [url, setUrl] = useState<string>();
  const [pending, run] = useAction();

  const copy = (): void =>
    run(async () => {
      const result = url ? { url } : await copyInvitationLinkAction(invitationId);
      if (!("url" in result)) return result;
      setUrl(result.url);
      await navigator.clipboard?.writeText(result.url).then(
        () => toast({ notice: "Link has been copied." }),
        () => {},
      );
    });

  return (
    <>
      <Button
        look="quiet"
        size="small"
        aria-label={`Copy link for ${email}`}
        pending={pending}
        onClick={() => pending || copy()}
      >
        Copy link
      </Button>
      {url && (
        <div className="order-last basis-full space-y-1.5 py-1">
          <input
            readOnly
            autoFocus
            value={url}
            aria-label={`Invitation link for ${email}`}
            className="control"
            onFocus={({ target }) => target.select()}
          />
          <p className="text-xs text-muted">
            Give it to this person only. It is shown once, and replaces any link copied before.
          </p>
        </div>
      )}
    </>
  );
}

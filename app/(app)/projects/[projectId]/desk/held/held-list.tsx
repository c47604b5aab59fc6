"use client";

import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { Rows } from "@/components/ui/rows";
import type { ShownMail } from "@/lib/tracker/held-mail/queries";
import { discardHeldAction, releaseHeldAction } from "./actions";
import { HeldActions } from "./held-actions";
import { HeldRow } from "./held-row";

export function HeldList({
  mails,
  mayReview,
}: {
  mails: ShownMail[];
  mayReview: boolean;
}): ReactNode {
  const [ticked, setTicked] = useState<number[]>([]);
  const all = mails.map(({ id }) => id);
  const ids = all.filter((id) => ticked.includes(id));
  const areWaiting = mails[0]?.status === "waiting";

  return (
    <>
      {mayReview && mails.length > 1 && (
        <div
          role="group"
          aria-label="Selected mail"
          className="mb-2 flex min-h-7 flex-wrap items-center gap-1.5 pl-3"
        >
          <label className="mr-auto flex items-center gap-3 py-1 text-muted">
            <input
              type="checkbox"
              aria-label="Select all"
              checked={ids.length === all.length}
              onChange={({ target }) => setTicked(target.checked ? all : [])}
            />
            {ids.length > 0 ? `${ids.length} selected` : "Select all"}
          </label>
          {ids.length > 0 && (
            <div className="flex gap-1.5">
              <ActionButton size="small" action={() => releaseHeldAction(ids, {})}>
                Release
              </ActionButton>
              {areWaiting && (
                <>
                  <ActionButton size="small" action={() => discardHeldAction(ids, {})}>
                    Discard
                  </ActionButton>
                  <ActionButton
                    size="small"
                    look="danger"
                    action={() => discardHeldAction(ids, { block: "address" })}
                  >
                    Discard and block
                  </ActionButton>
                </>
              )}
            </div>
          )}
        </div>
      )}
      <Rows aria-label={areWaiting ? "Held mail" : "Discarded mail"}>
        {mails.map((mail) => (
          <HeldRow
            key={mail.id}
            mail={mail}
            actions={mayReview && <HeldActions mail={mail} />}
            checkbox={
              mayReview &&
              mails.length > 1 && (
                <input
                  type="checkbox"
                  aria-label={`Select ${mail.subject || "(no subject)"}`}
                  className="mt-0.5 shrink-0"
                  checked={ids.includes(mail.id)}
                  onChange={({ target }) =>
                    setTicked(
                      target.checked ? [...ids, mail.id] : ids.filter((id) => id !== mail.id),
                    )
                  }
                />
              )
            }
          />
        ))}
      </Rows>
    </>
  );
}

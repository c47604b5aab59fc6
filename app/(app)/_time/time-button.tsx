"use client";

import { type ComponentProps, type ReactNode, Suspense, lazy, useState } from "react";
import { Button } from "@/components/ui/button";
import type { TimeSubject } from "./time-dialog";

const TimeDialog = lazy(async () => ({ default: (await import("./time-dialog")).TimeDialog }));

/** Opens the dialog that logs time or corrects an entry. */
export function TimeButton({
  subject,
  ...button
}: ComponentProps<typeof Button> & { subject: TimeSubject }): ReactNode {
  // The dialog keeps the subject that it opened with, while the page behind it is refreshed.
  const [opened, setOpened] = useState<TimeSubject>();
  return (
    <>
      <Button aria-haspopup="dialog" onClick={() => setOpened(subject)} {...button} />
      <Suspense>
        {opened && <TimeDialog {...opened} onClose={() => setOpened(undefined)} />}
      </Suspense>
    </>
  );
}

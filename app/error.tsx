"use client";

import { CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";

export default function PageFailed({ retry }: { retry(): void }): ReactNode {
  return (
    <main className="pt-[12vh]">
      <Empty
        icon={CloudOff}
        heading="h1"
        title="This page could not be shown."
        action={<Button onClick={retry}>Try again</Button>}
      >
        The server or its database is not answering as it should. All that you had saved is safe.
      </Empty>
    </main>
  );
}

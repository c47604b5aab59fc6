"use client";

import { type ReactNode, useEffect, useState } from "react";
import { requestLink, useLinkRequest } from "../../../../../_keyboard/link-request";
import { perform } from "../../../../../_keyboard/perform";
import type { LinkForms, LinkingProps } from "./link-forms";

/** Shows the form or the dialog that has been asked for. They are loaded at the first request. */
export function Linking(props: LinkingProps): ReactNode {
  const request = useLinkRequest();
  const [Forms, setForms] = useState<typeof LinkForms>();
  useEffect(() => {
    if (!request || Forms) return;
    perform(async () => {
      const loaded = await import("./link-forms");
      setForms(() => loaded.LinkForms);
    });
  }, [request, Forms]);
  useEffect(() => () => requestLink(undefined), []);
  return Forms && <Forms {...props} request={request} />;
}

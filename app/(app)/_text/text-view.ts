import { paths } from "@/lib/channels/web/paths";
import type { References } from "@/lib/platform/markdown/page";
import { renderForPage } from "@/lib/platform/markdown/render";
import { ticksIn } from "@/lib/platform/markdown/task-boxes";
import type { ShownFile } from "@/lib/tracker/files/shown";
import { opensInline } from "@/lib/tracker/files/types";
import { taskDigest } from "@/lib/tracker/tasks/digest";

/** A description, a comment or a post as one reader gets it. It is plain data, because it may arrive as JSON. */
export interface TextView {
  /** The Markdown, rendered. */
  html: string;
  files: ShownFile[];
  /** The ids of the files that the text shows itself. */
  inText?: number[];
  /** Set if the text has tasks and the reader may tick them. */
  digest?: string;
}

interface Context {
  /** From `referencesIn`, for the same reader. */
  references: References;
  files: ShownFile[];
  editable?: boolean;
  /** Set if an outsider wrote it. */
  outside?: true;
}

export function textView(
  text: string,
  { references, files, editable, outside }: Context,
): TextView {
  const images = files.filter(
    ({ contentType }) => contentType.startsWith("image/") && opensInline(contentType),
  );
  // Without its revision in the address, an open page would keep showing a replaced or removed image.
  const sources = images.map(({ id, revision }) => [id, paths.file(id, { revision })]);
  const { html, images: shown } = renderForPage(
    text,
    references,
    Object.fromEntries(sources),
    outside,
  );
  const inText = images.map(({ id }) => id).filter((id) => shown.includes(id));
  return {
    html,
    files,
    ...(inText.length > 0 && { inText }),
    ...(editable && ticksIn(html).length > 0 && { digest: taskDigest(text) }),
  };
}

import { clsx } from "clsx";
import type { ReactNode } from "react";
import { FileIcon } from "@/components/files/file-icon";
import { Prose } from "@/components/ui/prose";
import { Time } from "@/components/ui/time";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { renderForOutsiders } from "@/lib/platform/markdown/outsiders";
import { settings } from "@/lib/platform/settings";
import { formatSize } from "@/lib/tracker/files/limits";
import { isImage, opensInline } from "@/lib/tracker/files/types";
import type { Message } from "@/lib/tracker/requests/conversation";

const MARKS = { reader: "you", outsider: "outside the team", desk: undefined };

export function MessageCard({ message, token }: { message: Message; token: string }): ReactNode {
  const { author, from, at, text, files } = message;
  const urlOf = (id: number): string => `${paths.request(token)}/files/${id}`;
  const shown = new Set<number>();
  const html = renderForOutsiders(text, {
    appUrl: settings().APP_URL,
    fileUrl: (id) => (files.some((file) => file.id === id) ? urlOf(id) : undefined),
    imageUrl(id) {
      if (!files.some((file) => file.id === id && isImage(file.contentType))) return undefined;
      shown.add(id);
      return urlOf(id);
    },
  });
  const listed = files.filter(({ id }) => !shown.has(id));

  return (
    <article
      className={clsx(
        "space-y-3 rounded-xl border bg-canvas p-4 shadow-xs",
        from === "desk" && "border-accent/40",
      )}
    >
      <header className="flex flex-wrap items-baseline gap-x-2">
        <bdi className="min-w-0 font-medium">{author ?? "The team"}</bdi>
        {MARKS[from] && (
          <span className="rounded-full border px-2 text-xs text-muted">{MARKS[from]}</span>
        )}
        <span className="ml-auto text-xs text-muted">
          <Time at={at} />
        </span>
      </header>
      {text && <Prose html={html} />}
      {listed.length > 0 && (
        <ul aria-label="Files" className="grid items-end gap-2 sm:grid-cols-2">
          {listed.map((file) => (
            <FileLink key={file.id} file={file} url={urlOf(file.id)} />
          ))}
        </ul>
      )}
    </article>
  );
}

function FileLink({ file, url }: { file: Message["files"][number]; url: string }): ReactNode {
  const variant = file.variants.find((name) => name.startsWith("thumbnail."));
  return (
    <li className="min-w-0">
      <a
        href={url}
        target={opensInline(file.contentType) ? "_blank" : undefined}
        className="block overflow-hidden rounded-lg border bg-raised hover:bg-hover"
      >
        {variant && (
          // oxlint-disable-next-line nextjs/no-img-element -- The optimizer would cache a private image for everyone.
          <img
            src={withQuery(url, { variant })}
            alt=""
            loading="lazy"
            className="h-32 w-full border-b bg-sunken object-cover object-top"
          />
        )}
        <span className="flex items-center gap-2 px-2.5 py-2">
          <FileIcon type={file.contentType} />
          <span className="min-w-0 flex-1 truncate font-medium">{file.name}</span>
          <span className="text-xs whitespace-nowrap text-muted">{formatSize(file.size)}</span>
        </span>
      </a>
    </li>
  );
}

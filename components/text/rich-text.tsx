"use client";

import { type MouseEvent, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { useViewer } from "@/components/files/use-viewer";
import { differOnlyInTicks } from "@/lib/platform/markdown/task-boxes";
import type { ShownFile } from "@/lib/tracker/files/shown";
import { nameMissingImages } from "./missing-images";
import { type Tick, useTicks } from "./use-ticks";

interface RichTextProps {
  /** What `renderForPage` returned. Never pass other HTML. */
  html: string;
  /** The files that the text's images may be. */
  files?: ShownFile[];
  /** Set if the reader may tick tasks. */
  onTick?: Tick;
  /** Renders into the text. `content` is new whenever the text's elements are. */
  additions?(rootId: string, content: object): ReactNode;
}

/** Rendered Markdown whose code is highlighted, whose images open large and whose tasks can be ticked. */
export function RichText({ html, files = [], onTick, additions }: RichTextProps): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const id = useId();
  // New HTML would drop the focus and close the open details, so a tick only changes its box.
  const [content, setContent] = useState({ __html: html });
  if (html !== content.__html && !differOnlyInTicks(html, content.__html))
    setContent({ __html: html });

  const tick = useTicks(root, html, files, onTick);
  const [viewer, view] = useViewer(files);

  useEffect(() => {
    const element = root.current!;
    const gone = new AbortController();
    nameMissingImages(element, gone.signal);
    if (element.querySelector("pre")) {
      // If this fails to load, the code is still there to read and select.
      import("./code-blocks").then(
        ({ enhanceCode }) => enhanceCode(element, gone.signal),
        () => {},
      );
    }
    return () => gone.abort();
  }, [content]);

  const onClick = (event: MouseEvent): void => {
    const target = event.target as Element;
    if (target instanceof HTMLInputElement) return tick(target);
    const opener = target.closest<HTMLAnchorElement>("a[data-image]");
    if (!opener) return;
    const links = [...root.current!.querySelectorAll<HTMLAnchorElement>("a[data-image]")];
    const slides = links.map((link) => ({
      fileId: Number(link.dataset.image),
      src: link.href,
      original: link.href,
      caption: link.querySelector("img")!.alt || "Image",
    }));
    view(event, { slides, first: links.indexOf(opener), opener });
  };

  return (
    <>
      <div
        ref={root}
        id={id}
        role="presentation"
        dir="auto"
        className="markdown"
        onClick={onClick}
        dangerouslySetInnerHTML={content}
      />
      {viewer}
      {additions?.(id, content)}
    </>
  );
}

import { type RefObject, useEffect, useEffectEvent, useState } from "react";

/** Hears files that are dropped on or pasted into the form around `inside`. Says if some hover over it. */
export function useDroppedFiles(
  inside: RefObject<HTMLElement | null>,
  onFiles: (files: File[], pasted: boolean) => void,
): boolean {
  const [hovering, setHovering] = useState(false);
  const take = useEffectEvent((event: Event, data: DataTransfer | null) => {
    if (!data?.files.length) return;
    event.preventDefault();
    onFiles([...data.files], event.type === "paste");
  });

  useEffect(() => {
    const form = inside.current?.closest("form");
    if (!form) return;
    const listening = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ): void => form.addEventListener(name, listener, { signal: listening.signal });

    on("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(true);
    });
    on(
      "dragleave",
      (event) => form.contains(event.relatedTarget as Node | null) || setHovering(false),
    );
    on("drop", (event) => {
      setHovering(false);
      take(event, event.dataTransfer);
    });
    on("paste", (event) => {
      // Cells or paragraphs from an office program come with a picture of themselves. The text is meant.
      const types = event.clipboardData?.types ?? [];
      if (!(types.includes("text/html") && types.includes("text/plain")))
        take(event, event.clipboardData);
    });
    return () => listening.abort();
  }, [inside]);

  return hovering;
}

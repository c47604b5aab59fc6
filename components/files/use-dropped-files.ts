import { type RefObject, useEffect, useEffectEvent, useState } from "react";

/** Listens for files dropped on or pasted into the form around `inside`. Returns true while files are dragged over it. */
export function useDroppedFiles(
  inside: RefObject<HTMLElement | null>,
  onFiles: (files: File[], pasted: boolean) => void,
): boolean {
  const [hovering, setHovering] = useState(false);
  const handleFiles = useEffectEvent((event: Event, data: DataTransfer | null) => {
    if (!data?.files.length) return;
    event.preventDefault();
    onFiles([...data.files], event.type === "paste");
  });

  useEffect(() => {
    const form = inside.current?.closest("form");
    if (!form) return;
    const listeners = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ): void => form.addEventListener(name, listener, { signal: listeners.signal });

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
      handleFiles(event, event.dataTransfer);
    });
    on("paste", (event) => {
      // Office programs put a picture of the copied text on the clipboard too. Paste the text, not the picture.
      const types = event.clipboardData?.types ?? [];
      if (!(types.includes("text/html") && types.includes("text/plain")))
        handleFiles(event, event.clipboardData);
    });
    return () => listeners.abort();
  }, [inside]);

  return hovering;
}

import { useEffect, useState, useSyncExternalStore } from "react";
import { useFormContext } from "react-hook-form";
import { useFormStatus } from "@/components/form/context";
import type { Limits } from "@/lib/tracker/files/limits";
import type { Uploaded } from "./send";
import { type Upload, UploadQueue } from "./upload-queue";

/** A form's uploads. Its submit waits for them, and sends them as `fileIds`. */
export function useUploads(limits: Limits): [Upload[], UploadQueue] {
  const { register, getValues, setValue, subscribe } = useFormContext();
  const { beforeSubmit } = useFormStatus();
  const [queue] = useState(() => new UploadQueue(limits));

  useEffect(() => {
    register("fileIds");
    return beforeSubmit(async () => {
      const arrived = await queue.finish();
      setValue(
        "fileIds",
        queue.arrived().map(({ id }) => id),
      );
      return arrived;
    });
  }, [register, setValue, beforeSubmit, queue]);

  // As one of the form's values, which no schema sends, they are kept and restored with its draft.
  useEffect(() => {
    const note = (): void => {
      // A draft is restored only into a value that is empty.
      const now = queue.arrived().length > 0 ? JSON.stringify(queue.arrived()) : "";
      if (getValues("uploads") !== now) setValue("uploads", now);
    };
    register("uploads", { value: "" });
    const stopNoting = queue.subscribe(note);
    const stopRestoring = subscribe({
      name: "uploads",
      formState: { values: true },
      callback: ({ values }) => queue.restore(JSON.parse(values.uploads || "[]") as Uploaded[]),
    });
    return () => {
      stopNoting();
      stopRestoring();
    };
  }, [register, getValues, setValue, subscribe, queue]);

  return [useSyncExternalStore(queue.subscribe, queue.all, queue.all), queue];
}

import { useEffect, useState, useSyncExternalStore } from "react";
import { useFormContext } from "react-hook-form";
import { useFormStatus } from "@/components/form/context";
import type { FileLimits } from "@/lib/tracker/files/limits";
import type { Uploaded } from "./upload";
import { type Upload, UploadQueue } from "./upload-queue";

/** Holds a form's uploads. A submit waits for them, and sends their ids as `fileIds`. */
export function useUploads(limits: FileLimits): [Upload[], UploadQueue] {
  const { register, getValues, setValue, subscribe } = useFormContext();
  const { beforeSubmit } = useFormStatus();
  const [queue] = useState(() => new UploadQueue(limits));

  useEffect(() => {
    register("fileIds");
    return beforeSubmit(async () => {
      const succeeded = await queue.finish();
      setValue(
        "fileIds",
        queue.uploaded().map(({ id }) => id),
      );
      return succeeded;
    });
  }, [register, setValue, beforeSubmit, queue]);

  // Finished uploads are copied into the form value `uploads`, so that the draft keeps them. No schema sends it.
  useEffect(() => {
    const copyToForm = (): void => {
      // A draft is restored only into a value that is empty.
      const serialized = queue.uploaded().length > 0 ? JSON.stringify(queue.uploaded()) : "";
      if (getValues("uploads") !== serialized) setValue("uploads", serialized);
    };
    register("uploads", { value: "" });
    const stopCopying = queue.subscribe(copyToForm);
    const stopRestoring = subscribe({
      name: "uploads",
      formState: { values: true },
      callback: ({ values }) => queue.restore(JSON.parse(values.uploads || "[]") as Uploaded[]),
    });
    return () => {
      stopCopying();
      stopRestoring();
    };
  }, [register, getValues, setValue, subscribe, queue]);

  return [useSyncExternalStore(queue.subscribe, queue.all, queue.all), queue];
}

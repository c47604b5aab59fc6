import { clsx } from "clsx";
import { ChevronsUpDown, LoaderCircle } from "lucide-react";
import { type ComponentProps, type ReactNode } from "react";

/** The classes of a field's value, whether or not it can be changed. */
export const VALUE_CLASSES = "flex min-h-8 w-full items-center gap-2 rounded-md px-2 text-left";

export function ValueButton({
  pending,
  children,
  ...button
}: ComponentProps<"button"> & { pending: boolean }): ReactNode {
  const Icon = pending ? LoaderCircle : ChevronsUpDown;
  return (
    <button type="button" className={`${VALUE_CLASSES} hover:bg-hover`} {...button}>
      {children}
      <Icon className={clsx("ml-auto size-3.5 text-muted", pending && "animate-spin")} />
    </button>
  );
}

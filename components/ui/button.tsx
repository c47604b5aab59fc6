import { clsx } from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Link } from "./link";

const LOOKS = {
  primary: "border-transparent bg-primary text-white hover:brightness-110",
  plain: "bg-raised shadow-xs hover:bg-hover",
  danger: "bg-raised text-danger shadow-xs hover:bg-hover",
  destructive: "border-transparent bg-destructive text-white hover:brightness-110",
  quiet: "border-transparent text-muted hover:bg-hover hover:text-ink",
};

const SIZES = {
  normal: "h-9 px-3 sm:h-8",
  small: "h-7 px-2 text-xs",
  icon: "size-7",
  wide: "h-9 w-full px-3",
};

export interface ButtonStyle {
  look?: keyof typeof LOOKS;
  size?: keyof typeof SIZES;
}

type ButtonProps = ComponentProps<"button"> & ButtonStyle & { pending?: boolean };

/** A pending button ignores clicks but is not `disabled`, which would make it lose the focus. */
export function Button({
  look,
  size,
  pending,
  className,
  children,
  ...props
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-disabled={pending || undefined}
      className={clsx(classes({ look, size }), pending && "pointer-events-none", className)}
      {...props}
    >
      {pending && <LoaderCircle className="animate-spin" />}
      {pending && size === "icon" ? null : children}
    </button>
  );
}

export function ButtonLink({
  look,
  size,
  className,
  ...props
}: ComponentProps<typeof Link> & ButtonStyle): ReactNode {
  return <Link className={clsx(classes({ look, size }), className)} {...props} />;
}

/** A link to a file. It is a plain anchor, because the router would try to show the file as a page. */
export function DownloadLink({
  look,
  size,
  className,
  ...props
}: ComponentProps<"a"> & ButtonStyle): ReactNode {
  return <a className={clsx(classes({ look, size }), className)} {...props} />;
}

function classes({ look = "plain", size = "normal" }: ButtonStyle): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md border font-medium whitespace-nowrap disabled:opacity-50",
    LOOKS[look],
    SIZES[size],
  );
}

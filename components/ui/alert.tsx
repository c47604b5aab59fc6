import { clsx } from "clsx";
import { CircleAlert, Info } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  danger: "border-danger/40 bg-danger/8 [&>svg]:text-danger",
  warning: "border-warning/40 bg-warning/8 [&>svg]:text-warning",
  info: "border-accent/30 bg-accent/6 [&>svg]:text-accent",
};

interface AlertProps {
  tone?: keyof typeof TONES;
  children: ReactNode;
}

export function Alert({ tone = "info", children }: AlertProps): ReactNode {
  const Icon = tone === "info" ? Info : CircleAlert;
  return (
    <div
      role={tone === "danger" ? "alert" : undefined}
      className={clsx("flex gap-2.5 rounded-md border px-3 py-2.5", TONES[tone])}
    >
      <Icon className="mt-0.5" />
      <div className="min-w-0 flex-1 space-y-1">{children}</div>
    </div>
  );
}

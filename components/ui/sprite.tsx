"use client";

import { clsx } from "clsx";
import {
  ArrowDown,
  ArrowLeftRight,
  ArrowRight,
  ArrowUp,
  Ban,
  CircleCheck,
  CircleDot,
  CircleX,
  Contrast,
  CornerLeftUp,
  Equal,
  Eye,
  EyeOff,
  Folder,
  Link,
  ListTree,
  Milestone,
  SmilePlus,
  TextQuote,
  MessageSquare,
  TriangleAlert,
  X,
} from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

// Icons that a page repeats many times are defined once as SVG symbols, and referenced with <use>.

const ICONS = {
  open: <CircleDot strokeWidth={2.5} />,
  closed: <CircleCheck strokeWidth={2.5} />,
  active: <Contrast strokeWidth={2.5} />,
  cancelled: <CircleX strokeWidth={2.5} />,
  low: <ArrowDown />,
  normal: <Equal />,
  high: <ArrowUp />,
  urgent: <TriangleAlert />,
  project: <Folder fill="currentColor" fillOpacity={0.2} />,
  comment: <MessageSquare />,
  move: <ArrowLeftRight />,
  to: <ArrowRight />,
  react: <SmilePlus />,
  quote: <TextQuote />,
  link: <Link />,
  remove: <X />,
  reveal: <Eye />,
  hide: <EyeOff />,
  blocked: <Ban strokeWidth={2.5} />,
  parent: <CornerLeftUp />,
  children: <ListTree />,
  milestone: <Milestone />,
};

/** Defines the symbols. The root layout renders it once. */
export function Sprite(): ReactNode {
  return (
    <svg aria-hidden className="absolute size-0 [&_.lucide]:size-6">
      {Object.entries(ICONS).map(([name, icon]) => (
        <symbol key={name} id={`icon-${name}`} viewBox="0 0 24 24">
          {icon}
        </symbol>
      ))}
    </svg>
  );
}

export function SpriteIcon({
  name,
  className,
  ...svg
}: ComponentProps<"svg"> & { name: keyof typeof ICONS }): ReactNode {
  return (
    <svg aria-hidden className={clsx("lucide", className)} {...svg}>
      <use href={`#icon-${name}`} />
    </svg>
  );
}

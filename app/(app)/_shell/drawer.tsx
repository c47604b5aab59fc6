"use client";

import { clsx } from "clsx";
import { Menu, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { SearchBox } from "@/components/search/search-box";
import { Button } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Logo } from "@/components/ui/logo";

/** The sidebar's frame: a column on a wide screen, and a top bar with a menu button on a narrow one. */
export function Drawer({ children }: { children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <header
      onClick={({ target }) => target instanceof Element && target.closest("a") && setOpen(false)}
      onKeyDown={({ key }) => key === "Escape" && setOpen(false)}
      className="group flex flex-col border-b bg-sunken md:fixed md:inset-y-0 md:z-20 md:w-60 md:border-r md:border-b-0"
    >
      <div className="flex shrink-0 gap-3 max-md:h-13 max-md:items-center max-md:pr-2 max-md:pl-4 md:flex-col md:px-2 md:pt-3.5 md:pb-3">
        <Link href="/" className="w-fit shrink-0 rounded-md md:mx-2">
          <Logo />
        </Link>
        <SearchBox label="Search all projects" />
        <Button
          look="quiet"
          size="icon"
          className="relative size-9! md:hidden"
          aria-label="Menu"
          aria-expanded={open}
          aria-controls="sidebar"
          onClick={() => setOpen(!open)}
        >
          {open ? <X /> : <Menu />}
          {!open && (
            <span className="absolute top-1.5 right-1.5 hidden size-2 rounded-full bg-accent group-has-data-unread:block" />
          )}
        </Button>
      </div>
      <div id="sidebar" className={clsx("flex min-h-0 flex-1 flex-col", !open && "max-md:hidden")}>
        {children}
      </div>
    </header>
  );
}

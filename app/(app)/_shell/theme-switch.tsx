"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { THEMES, THEME_COOKIE, type Theme } from "@/lib/channels/web/theme";

const ICONS = { system: <Monitor />, light: <Sun />, dark: <Moon /> };

/** Cycles through the themes. The choice is kept in a cookie, so that the server renders the right colours. */
export function ThemeSwitch({ initial }: { initial: Theme }): ReactNode {
  const [theme, setTheme] = useState(initial);
  const next = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length]!;
  const label = `Theme: ${theme}. Switch to ${next}`;

  const switchTheme = (): void => {
    setTheme(next);
    document.documentElement.dataset.theme = next;
    document.cookie = `${THEME_COOKIE}=${next}; path=/; max-age=31536000; samesite=lax`;
  };
  return (
    <Button look="quiet" size="icon" aria-label={label} title={label} onClick={switchTheme}>
      {ICONS[theme]}
    </Button>
  );
}

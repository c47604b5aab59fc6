import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import { focusSearch, moveFocus, selectFocused } from "./keys";
import { perform } from "./perform";
import { openTicket, selectedTickets, targetTickets } from "./rows";
import type { Router } from "./steps";
import type { Tools } from "./tools";

type Shortcut = (tools: Tools) => void;

/** What a single key does on this page, if anything. */
export function shortcutFor(key: string): Shortcut | undefined {
  const hasTarget = targetTickets().length > 0;
  // Linear has the due date on Shift+D, so a field's key works in either case.
  const field = TICKET_FIELDS.find(({ shortcut }) => shortcut === key.toLowerCase());
  if (field) return hasTarget ? (tools) => openField(tools, field.key) : undefined;

  const shortcuts: Record<string, Shortcut> = {
    c: (tools) => openPalette(tools, true),
    "/": focusSearch,
    "?": openHelp,
    j: () => moveFocus(1),
    k: () => moveFocus(-1),
    x: selectFocused,
    z: command(({ undo }) => undo()),
    w: command(({ logTime }) => logTime()),
    ...(hasTarget && {
      t: (tools) => openField(tools, "type"),
      m: (tools) => openField(tools, "milestone"),
      f: (tools) => {
        const ids = targetTickets();
        withFields(({ chooseField }) => chooseField(tools, ids));
      },
      e: command(({ edit }) => edit()),
      E: command(({ edit }) => edit("edit-description")),
      r: command(({ comment }) => comment()),
      n: command(({ link }) => link("new_child")),
      i: command(({ link }) => link("menu")),
    }),
    ...(selectedTickets().length > 0 && { b: command(({ focusBulkBar }) => focusBulkBar()) }),
    ...(openTicket() && {
      j: command(({ step }, router) => step(router, 1)),
      k: command(({ step }, router) => step(router, -1)),
      u: command(({ backToList }, router) => backToList(router)),
    }),
  };
  return shortcuts[key];
}

export function openPalette(tools: Tools, creating = false): void {
  const ids = creating ? [] : targetTickets();
  perform(async () => {
    const { Palette } = await import("./palette");
    // A command is named by its field's key or by its own shortcut.
    const onCommand = (name: string): void => {
      if (TICKET_FIELDS.some(({ key }) => key === name)) openField(tools, name, ids);
      else if (name.startsWith("link ")) command(({ link }) => link(name.slice(5)))(tools);
      else shortcutFor(name)?.(tools);
    };
    tools.show((onClose) => (
      <Palette
        admin={tools.admin}
        {...{ creating, ids, onCommand, onClose }}
        onOffer={(offer) => withFields(({ openOffer }) => openOffer(tools, offer))}
      />
    ));
  });
}

export function openHelp({ show }: Tools): void {
  perform(async () => {
    const { Help } = await import("./help");
    show((close) => <Help onClose={close} />);
  });
}

function openField(tools: Tools, key: string, ids = targetTickets()): void {
  withFields((commands) => commands.openField(tools, key, ids));
}

function withFields(run: (commands: typeof import("./field-commands")) => unknown): void {
  perform(async () => run(await import("./field-commands")));
}

function command(
  run: (commands: typeof import("./ticket-commands"), router: Router) => Promise<void>,
): Shortcut {
  return ({ router }) => perform(async () => run(await import("./ticket-commands"), router));
}

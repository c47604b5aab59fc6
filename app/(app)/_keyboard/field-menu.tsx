import { type ReactNode, useState } from "react";
import { useJson } from "@/components/requests/use-json";
import { matching } from "@/components/ui/matching";
import { useToday } from "@/components/ui/time";
import { paths } from "@/lib/channels/web/paths";
import type { TargetChoices } from "@/lib/tracker/bulk/targets";
import type { Field } from "@/lib/tracker/fields/field";
import { isOptional } from "@/lib/tracker/fields/optional";
import { labelBeside } from "@/lib/tracker/fields/text";
import { type MenuKind, hasMenu, menuOf } from "./field-options";
import { MenuDialog, subjectOf } from "./menu-dialog";

interface FieldMenuProps {
  field: Field<MenuKind>;
  ids: number[];
  onChoose(change: object): void;
  onClose(): void;
}

const UNUSED: Partial<Record<MenuKind, string>> = {
  type: "There are no types yet. A project admin adds them in the project's settings.",
  milestone: "There is no open milestone.",
};

/** Sets one field of one or more tickets. */
export function FieldMenu({ field, ids, onChoose, onClose }: FieldMenuProps): ReactNode {
  const [text, setText] = useState("");
  const typed = text.trim();
  const today = useToday();
  const menu = menuOf(field);
  const isOffered = isOptional(field) || field.custom !== null;
  const { answer: choices } = useJson<TargetChoices>(paths.targets(ids, isOffered));
  const offer = choices?.offers.find((each) => each.field.key === field.key);
  const allowed = Boolean(offer) || choices?.editable.includes(field.key);
  const wantedUrl = allowed ? menu.url?.(typed, choices?.projectId) : undefined;
  const { url, answer: found } = useJson<unknown[]>(wantedUrl, Boolean(typed));

  const options =
    choices && allowed && found !== null
      ? menu.options(offer && !field.custom && hasMenu(offer.field) ? offer.field : field, {
          ...choices,
          ...{ typed, today, found: found ?? [], tickets: (offer ?? choices).tickets },
        })
      : [];
  const label = labelBeside(field);
  const whyEmpty = (): string => {
    if (!choices || found === null) return "The server could not be reached.";
    const named = matching(
      field.kind === "state" ? choices.states.map(({ name, whyNot }) => ({ name, whyNot })) : [],
      typed,
    );
    if (named[0]?.whyNot) return named[0].whyNot;
    if (allowed) return typed ? "Nothing matches." : "There are none yet.";
    // Whoever may change the priority may change the type and the milestone.
    const unused = choices.editable.includes("priority") && UNUSED[field.kind];
    if (unused) return unused;
    return `You cannot change the ${label.toLowerCase()} of ${subjectOf(ids)}.`;
  };

  return (
    <MenuDialog
      {...{ label, ids, text, options, onClose }}
      title={ids.length === 1 ? choices?.tickets[0]?.title : undefined}
      internal={field.custom?.internal}
      placeholder={menu.placeholder}
      onType={setText}
      numbered={menu.numbered?.(field)}
      ready={choices !== undefined && url === wantedUrl}
      whyEmpty={whyEmpty()}
      onChoose={({ change }) => {
        onClose();
        onChoose(change);
      }}
    />
  );
}

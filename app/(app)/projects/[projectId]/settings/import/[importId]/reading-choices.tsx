import type { ComponentProps, ReactNode } from "react";
import { Section } from "@/components/ui/page";
import { DATE_ORDERS, ENCODINGS, FORMATS, type Format, isJson } from "@/lib/channels/import/fields";
import { Choice } from "./choice";
import type { PreviewProps } from "./overview";

export function ReadingChoices({ id, preview, choices }: PreviewProps): ReactNode {
  const zone = choices.timeZone ?? "UTC";
  const zones = [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone"), zone])];
  const formats = Object.entries(FORMATS).filter(
    ([format]) => !preview.format || isJson(format as Format) === isJson(preview.format),
  );
  const detected = (choice: "format" | "encoding" | "dateOrder", unset: string) => {
    const value = choices[choice] ?? preview[choice] ?? null;
    return { importId: id, choice, value, unset: value === null && unset };
  };

  return (
    <Section title="How the file is read">
      <div className="grid gap-4 sm:grid-cols-2">
        <Labelled label="Format" options={formats} {...detected("format", "Not recognised")} />
        <Labelled
          label="Encoding"
          options={Object.entries(ENCODINGS)}
          {...detected("encoding", "Choose…")}
        />
        <Labelled
          label="Order of day and month"
          options={Object.entries(DATE_ORDERS)}
          invalid={preview.asksDateOrder}
          {...detected("dateOrder", preview.asksDateOrder ? "Choose…" : "As each date shows")}
        />
        <Labelled
          label="Zone of times that name none"
          importId={id}
          choice="timeZone"
          value={zone}
          options={zones.map((name) => [name, name.replaceAll("_", " ")])}
        />
      </div>
    </Section>
  );
}

function Labelled(props: ComponentProps<typeof Choice>): ReactNode {
  return (
    <label className="min-w-0 space-y-1.5">
      <span className="block font-medium">{props.label}</span>
      <Choice {...props} />
    </label>
  );
}

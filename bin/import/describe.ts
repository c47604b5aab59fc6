import {
  DATE_FIELDS,
  DATE_ORDERS,
  ENCODINGS,
  IMPORT_FIELDS,
  FORMATS,
} from "@/lib/channels/import/fields";
import type { Preview, PreviewRow, Tally } from "@/lib/channels/import/preview";

/** Formats a preview as text for the command line. */
export function describePreview(preview: Preview): string {
  const { format, encoding, dateOrder } = preview;
  const arrow = ({ name, count }: Tally, target: string, tagged = false): string =>
    `${name} (${count}) -> ${target}${tagged ? ", and a tag" : ""}`;

  const facts = [
    format && `Format: ${FORMATS[format]} (${format})`,
    encoding && `Encoding: ${ENCODINGS[encoding]}`,
    dateOrder && `Dates: ${DATE_ORDERS[dateOrder]}`,
  ];
  const lists = {
    Columns: preview.columns
      .filter(({ field }) => field !== "none")
      .map(({ name, field, label }) => `${name} -> ${label ?? IMPORT_FIELDS[field]}`),
    "New in the project": preview.creation?.creates ?? [],
    Planning: preview.planning ?? [],
    Requesters: preview.contacts ?? [],
    States: preview.states.map((one) => arrow(one, one.state, one.tagged)),
    Priorities: preview.priorities.map((one) => arrow(one, one.priority, one.tagged)),
    People: [
      ...preview.people.map((one) => arrow(one, one.member?.name ?? "kept as text")),
      ...(preview.morePeople > 0 ? [`and ${preview.morePeople} more`] : []),
    ],
    "First rows": preview.firstRows.map(describeRow),
    "Left out": preview.leftOut,
    Warnings: preview.warnings,
    Errors: preview.errors,
  };
  const sections = Object.entries(lists)
    .filter(([, lines]) => lines.length > 0)
    .map(([heading, lines]) => [`\n${heading}`, ...lines].join("\n  "));
  return [...facts.filter(Boolean), ...sections].join("\n");
}

function describeRow(row: PreviewRow): string {
  return [
    row.key,
    row.title,
    row.state,
    row.confidential && "confidential",
    row.createdAt && `created ${row.createdAt}`,
    ...DATE_FIELDS.map(({ key, prefix }) => row[key] && `${prefix.toLowerCase()} ${row[key]}`),
    ...(row.values ?? []),
  ]
    .filter(Boolean)
    .join(" | ");
}

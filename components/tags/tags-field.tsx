"use client";

import { type ReactNode, useState } from "react";
import { useController } from "react-hook-form";
import { Field } from "@/components/form/field";
import { TagChip, type TagChipData } from "./tag-chip";
import { TagInput } from "./tag-input";

/** A form's `tags` field. A name that is still being typed is sent with the finished ones. */
export function TagsField({ projectId }: { projectId: number }): ReactNode {
  const { field } = useController({ name: "tags", defaultValue: [] });
  // The names are form state, so that a restored draft shows them. The last is the one being typed.
  const names = field.value as string[];
  const [knownTags, setKnownTags] = useState<TagChipData[]>([]);
  const tags = names
    .slice(0, -1)
    .map((name) => knownTags.find((tag) => tag.name === name) ?? { name });
  const draft = names.at(-1) ?? "";
  const change = (tags: TagChipData[], draft: string): void => {
    setKnownTags(tags);
    field.onChange([...tags.map(({ name }) => name), draft]);
  };

  return (
    <Field name="tags" label="Tags">
      {(control) => (
        <div className="control relative flex flex-wrap items-center gap-1 py-0.75 -outline-offset-1 outline-accent has-aria-invalid:border-danger has-[input:focus]:outline-2">
          {tags.map((tag) => (
            <TagChip
              key={tag.name}
              tag={tag}
              onRemove={() =>
                change(
                  tags.filter((other) => other !== tag),
                  draft,
                )
              }
            />
          ))}
          <TagInput
            {...control}
            {...{ projectId, tags, draft }}
            placeholder={tags.length > 0 ? undefined : "Separated by commas"}
            onType={(draft, finished) => change([...tags, ...finished], draft)}
            onKeyDown={({ key }) => key === "Backspace" && !draft && change(tags.slice(0, -1), "")}
            className="h-6 w-20 flex-1 basis-20 outline-none"
          />
        </div>
      )}
    </Field>
  );
}

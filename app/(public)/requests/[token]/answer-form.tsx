"use client";

import { type ReactNode, useRef, useState } from "react";
import { postWithProgress } from "@/components/files/upload";
import { paths } from "@/lib/channels/web/paths";
import type { ActionResult } from "@/lib/channels/web/results";
import { type FileLimits, MB, tooLargeMessage, tooManyMessage } from "@/lib/tracker/files/limits";
import { LightField, LightForm } from "../../light-form";
import { answerByLinkAction } from "./actions";
import { FileChooser } from "./file-chooser";

interface AnswerFormProps {
  token: string;
  closed: boolean;
  limits: FileLimits;
}

export function AnswerForm({ token, closed, limits }: AnswerFormProps): ReactNode {
  const [files, setFiles] = useState<File[]>([]);
  const textarea = useRef<HTMLTextAreaElement>(null);
  // A second attempt sends the same ids, so that the server can tell that it is a repeat.
  const uploaded = useRef(new Map<File, number>());

  const upload = async (file: File): Promise<void> => {
    const body = new FormData();
    body.set("file", file);
    const [id] = await postWithProgress<[number]>(
      `${paths.request(token)}/files`,
      body,
      file.name,
      {},
    );
    uploaded.current.set(file, id);
  };

  const send = async (values: FormData, key: string): ActionResult => {
    const text = values.get("text") as string;
    const problem = problemWith(files, limits);
    if (problem) return { message: problem };
    try {
      for (const file of files) if (!uploaded.current.has(file)) await upload(file);
    } catch (error) {
      return { message: (error as Error).message };
    }
    const fileIds = files.map((file) => uploaded.current.get(file));
    const failure = await answerByLinkAction(token, { text, fileIds }, key);
    if (!failure || failure.fields?.fileIds) uploaded.current.clear();
    if (failure) return failure;
    // What was typed or chosen during a slow upload stays.
    textarea.current!.value = textarea.current!.value.replace(text, "");
    setFiles((chosen) => chosen.filter((file) => !files.includes(file)));
    return undefined;
  };

  return (
    <LightForm send={send} submit="Send Answer" failure="Your answer has not been sent.">
      <LightField
        name="text"
        label="Your answer"
        hint={closed ? "This request is closed. An answer opens it again." : undefined}
      >
        {(control) => <textarea {...control} ref={textarea} rows={5} className="control block" />}
      </LightField>
      <FileChooser files={files} limits={limits} onChange={setFiles} />
    </LightForm>
  );
}

function problemWith(files: File[], limits: FileLimits): string | undefined {
  const large = files.find(({ size }) => size > limits.megabytes * MB);
  if (large) return `File ${tooLargeMessage(large.name, limits)}.`;
  const extra = files[limits.count];
  return extra && `Files ${tooManyMessage(extra.name, limits)}.`;
}

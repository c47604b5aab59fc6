"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import type { ActionResult } from "@/lib/channels/web/results";
import type { PublicForm } from "@/lib/tracker/desks/form";
import { LightField, LightForm } from "../../light-form";
import { Sheet } from "../../sheet";
import { sendFormAction } from "./actions";
import { QuestionField } from "./question-field";

interface HelpFormProps {
  word: string;
  form: PublicForm;
  /** For how long the mailed link works. */
  hours: number;
}

export function HelpForm({ word, form, hours }: HelpFormProps): ReactNode {
  const router = useRouter();
  // Undefined until the form has been sent, and null once the visitor has gone back to it.
  const [sentTo, setSentTo] = useState<string | null>();
  const page = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (sentTo === undefined) return;
    page.current!.querySelector<HTMLElement>(sentTo ? "h1" : "[name=email]")!.focus();
  }, [sentTo]);

  const send = async (values: FormData, key: string): ActionResult => {
    const [name, email, title, description] = ["name", "email", "title", "description"].map(
      (one) => values.get(one) as string,
    );
    const fields = Object.fromEntries(
      form.questions.map((one) => [one.key, values.getAll(`fields.${one.key}`)]),
    );
    const failure = await sendFormAction(word, { name, email, title, description, fields }, key);
    if (!failure) setSentTo(email!.trim());
    // An admin may have changed the questions since the page was opened.
    else if (Object.keys(failure.fields ?? {}).some((one) => one.startsWith("fields.")))
      router.refresh();
    return failure;
  };

  return (
    <div ref={page}>
      {sentTo && (
        <Sheet
          title="Check your mail"
          lead="One more step: we get your request once you have confirmed it."
        >
          <p>
            We are sending a link to <strong className="wrap-anywhere">{sentTo}</strong>. Open it
            within {hours} hours. If it has not come in a few minutes, look in your spam folder.
          </p>
          <Button onClick={() => setSentTo(null)}>Change the address</Button>
        </Sheet>
      )}
      {/* Hidden and not removed, so that a mistyped address costs nobody their text. */}
      <div hidden={Boolean(sentTo)}>
        <Sheet title="How can we help?" lead="You need no account. We answer by mail.">
          <LightForm send={send} submit="Send Request" failure="Your request has not been sent.">
            <div className="grid gap-4 sm:grid-cols-2">
              <LightField name="name" label="Name">
                {(control) => (
                  <input {...control} required autoComplete="name" className="control" />
                )}
              </LightField>
              <LightField name="email" label="Email" hint="We send you a link to confirm it.">
                {(control) => (
                  <input
                    {...control}
                    required
                    type="email"
                    autoComplete="email"
                    className="control"
                  />
                )}
              </LightField>
            </div>
            <LightField name="title" label="Subject">
              {(control) => <input {...control} required autoComplete="off" className="control" />}
            </LightField>
            <LightField
              name="description"
              label="Message"
              hint="You can attach files once you have confirmed your address."
            >
              {(control) => (
                <textarea
                  {...control}
                  required
                  rows={8}
                  defaultValue={form.template}
                  className="control block"
                />
              )}
            </LightField>
            {form.questions.map((question) => (
              <QuestionField key={question.key} question={question} />
            ))}
          </LightForm>
        </Sheet>
      </div>
    </div>
  );
}

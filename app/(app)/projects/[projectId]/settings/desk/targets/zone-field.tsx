"use client";

import { type ReactNode, useEffect, useSyncExternalStore } from "react";
import { useFormContext, useWatch } from "react-hook-form";
import { useFormStatus } from "@/components/form/context";
import { SelectField } from "@/components/form/inputs";

const never = () => () => {};
const browserZone = (): string => new Intl.DateTimeFormat().resolvedOptions().timeZone;

interface ZoneFieldProps {
  timeZones: string[];
  /** Whether to start with the browser's zone. Otherwise that is only offered. */
  suggest: boolean;
}

export function ZoneField({ timeZones, suggest }: ZoneFieldProps): ReactNode {
  const { setValue, getValues } = useFormContext();
  const stored: string = useFormStatus().initial.timeZone;
  const chosen: string = useWatch({ name: "timeZone" }) ?? stored;
  const own = useSyncExternalStore(never, browserZone, () => stored);
  useEffect(() => {
    if (suggest && (getValues("timeZone") ?? stored) === stored) setValue("timeZone", own);
  }, [suggest, own, stored, getValues, setValue]);

  return (
    <SelectField
      name="timeZone"
      label="Time zone"
      choices={[...new Set([...timeZones, stored, own])].map((zone) => ({
        value: zone,
        label: zone.replaceAll("_", " "),
      }))}
      hint={
        own !== chosen && (
          <button
            type="button"
            className="text-link min-h-6"
            onClick={() => setValue("timeZone", own)}
          >
            Use this browser&apos;s zone, {own.replaceAll("_", " ")}
          </button>
        )
      }
    />
  );
}

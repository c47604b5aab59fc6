import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Markdown } from "@/components/ui/markdown";
import type { FieldReference, RouteReference } from "@/lib/channels/api/reference";

export function RouteRow({ route }: { route: RouteReference }): ReactNode {
  const [method] = route.methods;
  return (
    <li>
      <details className="group">
        <summary className="flex min-h-11 cursor-pointer flex-wrap items-center gap-x-3 gap-y-1 px-3 py-2 -outline-offset-2 group-open:bg-sunken hover:bg-sunken">
          <span className="flex w-14 shrink-0">
            <Badge tone={method === "GET" ? "plain" : method === "DELETE" ? "warning" : "accent"}>
              {method}
            </Badge>
          </span>
          <code className="min-w-0 flex-1 basis-48 text-xs break-all">{route.path}</code>
          <span className="text-muted">{route.summary}</span>
        </summary>
        <div className="space-y-4 border-t px-3 py-3">
          {route.description && <Markdown text={route.description} />}
          {route.parts.map(({ title, fields }) => (
            <div key={title}>
              <h3 className="font-medium">{title}</h3>
              {fields.length > 0 && <Fields fields={fields} />}
            </div>
          ))}
        </div>
      </details>
    </li>
  );
}

function Fields({ fields }: { fields: FieldReference[] }): ReactNode {
  return (
    <dl className="mt-1 divide-y">
      {fields.map(({ name, type, required, description }) => (
        <div key={name} className="grid gap-x-4 py-1.5 sm:grid-cols-[10rem_1fr]">
          <dt>
            <code className="text-xs">{name}</code>{" "}
            {required && <span className="text-xs text-warning">required</span>}
          </dt>
          <dd className="min-w-0">
            <code className="text-xs text-muted">{type}</code>
            {description && <Markdown text={description} />}
          </dd>
        </div>
      ))}
    </dl>
  );
}

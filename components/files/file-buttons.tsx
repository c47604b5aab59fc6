import { RefreshCw, Trash2 } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { useAction } from "@/components/actions/use-action";
import { Button } from "@/components/ui/button";
import { useFileTools } from "./file-tools";
import { send } from "./send";

/** Replace and Remove. Neither asks first, since both can be undone. */
export function FileButtons({ id, name }: { id: number; name: string }): ReactNode {
  const { limits, remove, replace } = useFileTools();
  const [replacing, run] = useAction();
  const input = useRef<HTMLInputElement>(null);

  const replaceWith = (file: File): void =>
    run(() =>
      send(file, { limits }).then(
        (uploaded) => replace(id, { fileId: uploaded.id }),
        ({ message }: Error) => ({ message }),
      ),
    );

  return (
    <div className="flex shrink-0">
      <input
        ref={input}
        type="file"
        hidden
        accept={limits.types.join() || undefined}
        onChange={({ target }) => {
          if (target.files?.[0]) replaceWith(target.files[0]);
          target.value = "";
        }}
      />
      <Button
        look="quiet"
        size="icon"
        title="Replace"
        aria-label={`Replace ${name}`}
        pending={replacing}
        onClick={() => input.current?.click()}
      >
        <RefreshCw className="size-3.5" />
      </Button>
      <ActionButton
        look="quiet"
        size="icon"
        title="Remove"
        aria-label={`Remove ${name}`}
        action={() => remove(id)}
      >
        <Trash2 className="size-3.5" />
      </ActionButton>
    </div>
  );
}

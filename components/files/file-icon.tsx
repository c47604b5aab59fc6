import { File, FileArchive, FileImage, FileMusic, FilePlay, FileText } from "lucide-react";
import type { ReactNode } from "react";

export function FileIcon({ type }: { type: string }): ReactNode {
  const muted = { className: "text-muted" };
  if (type.startsWith("image/")) return <FileImage {...muted} />;
  if (type.startsWith("audio/")) return <FileMusic {...muted} />;
  if (type.startsWith("video/")) return <FilePlay {...muted} />;
  if (/^text\/|\/pdf$/.test(type)) return <FileText {...muted} />;
  return /zip|tar|compressed/.test(type) ? <FileArchive {...muted} /> : <File {...muted} />;
}

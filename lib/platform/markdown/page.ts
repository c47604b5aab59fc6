interface ReferencedTicket {
  id: number;
  title: string;
  state: { name: string; color: string; closed: boolean; category?: string };
}

/** The tickets that were looked up for one reader. Null stands for hidden and missing alike. */
export type References = Record<number, ReferencedTicket | null>;

/** What rendering one text for a page is given, and what it gathers on its way. */
export interface Page {
  references: References;
  /** The addresses at which to show attached images, by file id, where not the written ones. */
  sources: Record<number, string>;
  /** The writer knows nothing of this site, so the text names no ticket, person or file but its own. */
  outside: boolean;
  /** How many tickets have been shown with their titles. */
  titles: number;
  /** The ids of the attached images that the text shows and that open large. */
  images: number[];
}

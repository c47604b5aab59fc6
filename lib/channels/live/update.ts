/** What a browser is told: only ids, and only of things that it may see. It then asks for the page again. */
export interface News {
  /** The server's time, to compare with the time at which a page was made. */
  at: number;
  tickets: number[];
  /** Projects whose lists have changed. */
  projects: number[];
  /** More has happened than can be told, so any page may be out of date. */
  behind?: true;
}

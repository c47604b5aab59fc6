/** A one-time link, and for how long it works. */
export interface LinkProps {
  url: string;
  hours: number;
}

/** A hue for a record. Steps of the golden angle keep neighbouring ids far apart. */
export function hueOf(id: number): number {
  return (id * 137.5) % 360;
}

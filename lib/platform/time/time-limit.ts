/** Stops waiting after this long, and throws. The work itself goes on. */
export function withinSeconds<Result>(
  seconds: number,
  work: Result | PromiseLike<Result>,
): Promise<Result> {
  let timer: NodeJS.Timeout;
  const silence = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer in ${seconds} seconds`)), seconds * 1000);
  });
  return Promise.race([work, silence]).finally(() => clearTimeout(timer));
}

/** An error as a command reports it. A refused connection to `localhost` is several errors, with no message of its own. */
export function oneLine(error: unknown): string {
  const { message, errors } = error as Partial<AggregateError>;
  return `${message || errors?.[0] || error}`.replace(/\s*\n\s*/g, " ");
}

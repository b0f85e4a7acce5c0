export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new RangeError(`${name} must be "${choices.join('" or "')}", but is "${value}".`);
}

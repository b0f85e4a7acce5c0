export function checkInteger(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw new RangeError(`${name} must be a whole number from ${min} to ${max}, but is ${value}.`);
}

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) throw new RangeError(`${name} must be "${choices.join('" or "')}", but is "${value}".`);
}

/** A misspelt cost would otherwise leave the default in force without a word. */
export function refuseUnknown(hasher: string, unknown: object, known: string): void {
  const [name] = Object.keys(unknown);
  if (name) throw new TypeError(`${hasher} has no option "${name}". Its options are ${known}.`);
}

/** `wanted`, or else the first of `wanted2`, `wanted3` and so on that is free. */
export function freeName(wanted: string, taken: { has(name: string): boolean }): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  return name;
}

/** Text in the characters that OpenAPI allows for a component's name. */
export function componentName(text: string): string {
  return text.replace(/[^\w.-]+/g, "_");
}

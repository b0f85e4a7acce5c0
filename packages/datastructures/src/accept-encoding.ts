const WEIGHT = /^q\s*=\s*([01](?:\.\d*)?|\.\d+)$/;

/** A weight that cannot be read counts as a refusal, since an unencoded response is always understood. */
function weightOf(parameters: string[]): number {
  const given = parameters.find((parameter) => /^q\s*=/.test(parameter));
  return given === undefined ? 1 : Math.min(Number(WEIGHT.exec(given)?.[1] ?? 0), 1);
}

/**
 * Those of `offered` that an `Accept-Encoding` header accepts, the client's favourite first. Ties keep the order of
 * `offered`. One that the client ranks below `identity` is left out.
 *
 * @category For package authors
 */
export function acceptedEncodings<Encoding extends string>(
  header: string | null,
  offered: readonly Encoding[],
): Encoding[] {
  if (!header) return [];
  const weights = new Map<string, number>();
  for (const item of header.toLowerCase().split(",")) {
    const [name = "", ...parameters] = item.split(";").map((part) => part.trim());
    const coding = name === "x-gzip" ? "gzip" : name;
    weights.set(coding, Math.min(weightOf(parameters), weights.get(coding) ?? 1));
  }
  const weight = (coding: string) => weights.get(coding) ?? weights.get("*") ?? 0;
  return offered
    .filter((coding) => weight(coding) > 0 && weight(coding) >= weight("identity"))
    .sort((a, b) => weight(b) - weight(a));
}

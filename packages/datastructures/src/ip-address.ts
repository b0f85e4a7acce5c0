import type { Address } from "@starlace/types";

/**
 * An address as eight 16-bit groups. IPv4 takes its mapped form, `::ffff:a.b.c.d`, so that both spellings agree.
 *
 * @category For package authors
 */
export type IPAddress = readonly number[];

const OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
const IPV4 = new RegExp(`^${OCTET}\\.${OCTET}\\.${OCTET}\\.${OCTET}$`);
const IPV6 = /^([0-9a-f:.]{2,45})(?:%[\w.-]+)?$/i;
const MAPPED = [0, 0, 0, 0, 0, 0xffff];

/** The URL parser knows IPv6 on every runtime, which `node:net` does not. */
function canonicalIPv6(text: string): string | undefined {
  const url = `http://[${text}]`;
  return URL.canParse(url) ? new URL(url).hostname.slice(1, -1) : undefined;
}

/**
 * @category For package authors
 */
export function parseIP(text: string): IPAddress | undefined {
  const octets = IPV4.exec(text);
  if (octets) return [...MAPPED, ...[1, 3].map((at) => Number(octets[at]) * 256 + Number(octets[at + 1]))];
  const unzoned = IPV6.exec(text)?.[1];
  const canonical = unzoned && canonicalIPv6(unzoned);
  if (!canonical) return undefined;
  const [head = [], tail = []] = canonical.split("::").map((half) => (half ? half.split(":") : []));
  const zeros = Array<string>(8 - head.length - tail.length).fill("0");
  return [...head, ...zeros, ...tail].map((group) => Number.parseInt(group, 16));
}

function isIPv4(address: IPAddress): boolean {
  return MAPPED.every((group, index) => address[index] === group);
}

/**
 * @category For package authors
 */
export function formatIP(address: IPAddress): string {
  if (!isIPv4(address)) return canonicalIPv6(address.map((group) => group.toString(16)).join(":")) as string;
  const octets = address.slice(6).flatMap((group) => [group >> 8, group & 0xff]);
  return octets.join(".");
}

/**
 * A test for membership of one address or of a CIDR range; `undefined` if `text` is neither.
 *
 * @category For package authors
 */
export function parseNetwork(text: string): ((address: IPAddress) => boolean) | undefined {
  const [, host = "", length] = /^([^/]*)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const base = parseIP(host);
  const bits = length === undefined ? 128 : Number(length) + (host.includes(":") ? 0 : 96);
  if (!base || bits > 128) return undefined;
  const freeBits = base.map((_, index) => Math.min(Math.max((index + 1) * 16 - bits, 0), 16));
  return (address) => freeBits.every((free, at) => ((address[at] as number) ^ (base[at] as number)) >> free === 0);
}

/**
 * What to count a client by: its IPv4 address, or its IPv6 /64, since one subscriber holds all of that.
 * Clients without an address share `"unknown"`.
 *
 * @category For package authors
 */
export function clientKey(client: Address | null | undefined): string {
  const host = client?.[0] ?? "unknown";
  const address = host.includes(":") ? parseIP(host) : undefined;
  if (!address) return host;
  return isIPv4(address) ? formatIP(address) : `${formatIP([...address.slice(0, 4), 0, 0, 0, 0])}/64`;
}

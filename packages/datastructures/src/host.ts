const HOST = /^(?:([a-z0-9._-]+)|\[([0-9a-f]*:[0-9a-f:.]+)\])(?::([0-9]+))?$/i;

/**
 * A `Host` header's lower-case name (without brackets) and port, or `null` when it is missing or malformed.
 *
 * @category For package authors
 */
export function parseHost(header: string | null): { hostname: string; port: number | null } | null {
  const [, name, address, digits] = HOST.exec(header ?? "") ?? [];
  const hostname = name ?? address;
  const port = digits === undefined ? null : Number(digits);
  if (hostname === undefined || (port !== null && port > 65535)) return null;
  return { hostname: hostname.toLowerCase(), port };
}

export function bracketed(hostname: string): string {
  return hostname.includes(":") && !hostname.startsWith("[") ? `[${hostname}]` : hostname;
}

import { percentEncode } from "@starlace/datastructures";

/** Makes a response a download. */
export interface DownloadOptions {
  /** The name under which a browser saves the content. Any text is safe here. */
  filename?: string;
  /** Default: `"attachment"`. */
  contentDispositionType?: "attachment" | "inline";
}

/** A `Content-Disposition` value (RFC 6266). Its ASCII name is for clients that ignore `filename*`, such as curl. */
export function contentDisposition(filename: string, type = "attachment"): string {
  if (/^[\w.~/-]*$/.test(filename)) return `${type}; filename="${filename}"`;
  const encoded = percentEncode(filename, /[^\w.~-]+/gu);
  const ascii = filename
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w .~()-]/gu, "_");
  return `${type}; filename="${ascii}"; filename*=utf-8''${encoded}`;
}

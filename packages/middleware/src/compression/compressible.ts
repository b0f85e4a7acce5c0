import { type Headers, parseContentType } from "@starlace/datastructures";
import { allowsContent } from "@starlace/responses";

const MEDIA = /^(image|audio|video)\//;
const PLAIN_MEDIA = /\+xml$|^image\/(bmp|x-icon|vnd\.microsoft\.icon)$|mpegurl$/;
const PACKED =
  /\+(zip|gzip)$|^font\/woff2?$|^application\/(x-)?(zip(-compressed)?|gzip|bzip2?|xz|zstd|brotli|compress|7z-compressed|rar-compressed|vnd\.rar|java-archive|pdf|ogg|font-woff2?)$|^application\/(grpc|vnd\.(openxmlformats-|oasis\.opendocument\.|android\.package-))/;

function isCompressedType(mediaType: string): boolean {
  return MEDIA.test(mediaType) ? !PLAIN_MEDIA.test(mediaType) : PACKED.test(mediaType);
}

/** Whether compressing a response is both allowed and worthwhile, as far as its status and headers tell. */
export function isCompressible(status: number, headers: Headers): boolean {
  if (!allowsContent(status) || status === 206) return false;
  if (headers.has("content-encoding") || headers.has("content-range")) return false;
  if (headers.getAll("cache-control").some((value) => /\bno-transform\b/i.test(value))) return false;
  const { mediaType } = parseContentType(headers.get("content-type"));
  return mediaType !== "text/event-stream" && !isCompressedType(mediaType);
}

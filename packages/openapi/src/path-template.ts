import { encodePath } from "@starlace/datastructures";
import { type Converter, compilePath } from "@starlace/routing";
import type { JSONObject } from "./components.ts";
import { freeName } from "./names.ts";

export interface PathParameter {
  /** What the endpoint calls it. */
  readonly name: string;
  /** What the document calls it. */
  readonly alias: string;
  readonly schema: JSONObject;
}

const BUILT_IN: Readonly<Record<string, JSONObject>> = {
  str: { type: "string" },
  int: { type: "integer", minimum: 0 },
  float: { type: "number", minimum: 0 },
  uuid: { type: "string", format: "uuid" },
  path: { type: "string" },
};

function schemaOf(converter: Converter): JSONObject {
  const builtIn = Object.entries(BUILT_IN).find(([name]) => compilePath(`/{a:${name}}`).converters.a === converter);
  const { regex } = converter;
  return builtIn?.[1] ?? { type: "string", pattern: `^(?:${typeof regex === "string" ? regex : regex.source})$` };
}

/** Writes routes' paths as a document's. OpenAPI forbids two that differ only in the names of their parameters. */
export class PathTemplates {
  /** The first names that were seen for each shape. */
  readonly #aliases = new Map<string, string[]>();

  /** Joins the paths of mounts and a route. */
  add(paths: readonly string[]): { template: string; parameters: PathParameter[] } {
    const found: { name: string; schema: JSONObject }[] = [];
    const pieces = paths.filter(Boolean).flatMap((path) => {
      const { format, converters } = compilePath(path);
      return format.split(/(\{[a-z_]\w*\})/i).map((piece, index) => {
        if (index % 2 === 0) return encodePath(piece);
        const name = piece.slice(1, -1);
        found.push({ name, schema: schemaOf(converters[name] as Converter) });
        return "{}";
      });
    });
    const shape = pieces.join("");
    const names = new Set<string>();
    // A route may repeat a name that its mount has used.
    for (const { name } of found) names.add(freeName(name, names));
    const aliases = this.#aliases.get(shape) ?? [...names];
    this.#aliases.set(shape, aliases);

    let next = 0;
    return {
      template: shape.replaceAll("{}", () => `{${aliases[next++]}}`),
      parameters: found.map((parameter, index) => ({ ...parameter, alias: aliases[index] as string })),
    };
  }
}

/** The server of the routes under a `Host`. It has no scheme, and so takes the document's. */
export function serverOf(host: string): JSONObject {
  const { format, converters } = compilePath(host);
  const variables = Object.keys(converters).map((name) => [name, { default: name }]);
  return { url: `//${format}`, variables: variables.length > 0 ? Object.fromEntries(variables) : undefined };
}

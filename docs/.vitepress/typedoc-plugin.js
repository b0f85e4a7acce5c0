import { Converter, ReflectionKind } from "typedoc";

/** Leaves out the members whose key is a private symbol, such as `[MATCH]`. The language's own symbols stay. */
export function load(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const member of project.getReflectionsByKind(ReflectionKind.SomeMember)) {
      if (/^\[[A-Z_]+\]$/.test(member.name)) project.removeReflection(member);
    }
  });
}

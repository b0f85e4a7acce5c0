// Turns a report into a program that uses everything in it, as a program written for the release could.
// An exported name in that program means today's export, so each declaration is tried by itself.
import ts from "typescript";
import type { Direction, Report } from "./released.ts";

/** A line of the program, and the part of the report that it tries. */
export interface Use {
  readonly subject: string;
  readonly code: string;
}

interface Generic {
  readonly typeParameters?: readonly ts.TypeParameterDeclaration[];
}

const SAMPLE_PATH = '"/{id:int}/{name}/{rest:path}"';

const textOf = (node: ts.Node | undefined) => node?.getText().replace(/\s*\n\s*/g, " ") ?? "any";
const has = (node: ts.Declaration, flag: ts.ModifierFlags) => (ts.getCombinedModifierFlags(node) & flag) !== 0;
const inBrackets = (items: readonly string[] = []) => (items.length > 0 ? `<${items.join(", ")}>` : "");
const parametersOf = ({ typeParameters }: Generic) =>
  inBrackets(typeParameters?.map((each) => textOf(each).replace(/^(const|in|out) /, "")));
const argumentsOf = ({ typeParameters }: Generic) => inBrackets(typeParameters?.map(({ name }) => name.text));

/** Calls `callee` with all of a signature's arguments, and with the fewest. */
function call(callee: string, signature: ts.SignatureDeclaration, result = signature.type && textOf(signature.type)) {
  const parameters = signature.parameters.filter(({ name }) => name.getText() !== "this");
  const names = parameters.map(({ dotDotDotToken }, index) => `${dotDotDotToken ? "..." : ""}a${index}`);
  const declared = parameters.map(({ questionToken, type }, index) =>
    [names[index], questionToken ? "?: " : ": ", textOf(type)].join(""),
  );
  const required = names.filter((_, index) => !parameters[index]?.questionToken);
  const { type } = signature;
  const returned = type && ts.isTypePredicateNode(type) ? (type.assertsModifier ? "void" : "boolean") : result;
  const calls = [names, required].map(
    (given) => `accept<${returned === "void" ? "unknown" : returned}>(${callee}${argumentsOf(signature)}(${given}));`,
  );
  return `void function ${parametersOf(signature)}(${declared.join(", ")}) { ${calls.join(" ")} };`;
}

function baseOf(report: Report, node: ts.ClassDeclaration): ts.ClassDeclaration | undefined {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return report.declarations.get(textOf(clause?.types[0]?.expression))?.find(ts.isClassDeclaration);
}

/** A class's own members, and those that it has from classes that are not exported. */
function membersOf(report: Report, node: ts.ClassDeclaration): ts.ClassElement[] {
  const base = baseOf(report, node);
  const keyOf = (member: ts.ClassElement) => member.name?.getText() ?? "constructor";
  const own = new Set(node.members.map(keyOf));
  const inherited = base && !report.exports.has(textOf(base.name)) ? membersOf(report, base) : [];
  return [...node.members, ...inherited.filter((member) => !own.has(keyOf(member)))];
}

/** Gives the type parameters of the classes that `membersOf` draws on their values. */
function inheritedParameters(report: Report, node: ts.ClassDeclaration): string[] {
  const base = baseOf(report, node);
  if (!base || report.exports.has(textOf(base.name))) return [];
  const given = node.heritageClauses?.[0]?.types[0]?.typeArguments?.map(textOf) ?? [];
  const aliases = (base.typeParameters ?? []).flatMap(({ name }, index) =>
    name.text === given[index] ? [] : `type ${name.text} = ${given[index]};`,
  );
  return [...aliases, ...inheritedParameters(report, base)];
}

function useMember(member: ts.ClassElement, owner: string): string {
  const key = textOf(member.name);
  const access = key.startsWith("[") ? key : has(member, ts.ModifierFlags.Protected) ? `["${key}"]` : `.${key}`;
  if (ts.isMethodDeclaration(member)) return call(`${owner}${access}${member.questionToken ? "!" : ""}`, member);
  if (ts.isSetAccessor(member)) return `${owner}${access} = some<${textOf(member.parameters[0]?.type)}>();`;
  if (!ts.isPropertyDeclaration(member) && !ts.isGetAccessor(member)) return "";
  const type = `(${textOf(member.type)})${member.questionToken ? " | undefined" : ""}`;
  const isWritable = ts.isPropertyDeclaration(member) && !has(member, ts.ModifierFlags.Readonly);
  return `accept<${type}>(${owner}${access}); ${isWritable ? `${owner}${access} = some<${type}>();` : ""}`;
}

function useClass(report: Report, node: ts.ClassDeclaration, name: string): Use[] {
  const type = name + argumentsOf(node);
  const aliases = inheritedParameters(report, node).join(" ");
  const within = (code: string) =>
    `void function ${parametersOf(node)}(self: ${type}) { ${aliases} ${code.replace(/\bthis\b/g, type)} };`;
  const isHidden = (member: ts.ClassElement) =>
    has(member, ts.ModifierFlags.Private) || /^(#|\[(?!Symbol\.))/.test(member.name?.getText() ?? "");
  const needsValue = (member: ts.ClassElement) => !member.name || has(member, ts.ModifierFlags.Static);
  const members = membersOf(report, node).filter(
    (member) => !isHidden(member) && (report.exports.get(name) || !needsValue(member)),
  );
  const uses = members.map((member) => ({
    subject: `${name}.${member.name?.getText() ?? "constructor"}`,
    code: within(
      ts.isConstructorDeclaration(member)
        ? call(`new ${type}`, member, type)
        : useMember(member, has(member, ts.ModifierFlags.Static) ? name : "self"),
    ),
  }));

  const inherited = (heir: ts.ClassDeclaration): string[] =>
    (heir.heritageClauses ?? []).flatMap(({ types }) =>
      types.flatMap((parent) => {
        const base = baseOf(report, heir);
        const isInternal = base?.name?.text === textOf(parent.expression) && !report.exports.has(base.name.text);
        return isInternal ? inherited(base) : [`accept<${textOf(parent)}>(self);`];
      }),
    );
  const whole = inherited(node);
  if (has(node, ts.ModifierFlags.Abstract)) {
    const needed = members.filter((member) => has(member, ts.ModifierFlags.Abstract));
    const bodies = needed.map((member) => textOf(member).replace(/abstract (.*);/, "$1 { throw 0; }"));
    whole.push(`class Heir extends ${type} { ${bodies.join(" ")} }`);
  } else if (!baseOf(report, node) && !node.heritageClauses && !node.members.some(ts.isConstructorDeclaration)) {
    whole.push(`new ${type}();`);
  }
  return [...uses, { subject: name, code: within(whole.join(" ")) }];
}

function useType(node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration, directions: ReadonlySet<Direction>): string {
  const name = node.name.text;
  const copy = textOf(node).replace(name, `Released${name}`);
  const given = argumentsOf(node);
  if (ts.isTypeAliasDeclaration(node) && ts.isConditionalTypeNode(node.type)) {
    // The compiler cannot compare two conditional types until it knows their arguments.
    const widest = (node.typeParameters ?? []).map(({ constraint }) => (constraint ? textOf(constraint) : "unknown"));
    const checks = [widest, widest.map((type) => type.replace(/^string\b.*/, SAMPLE_PATH))]
      .map((types) => [`Released${name}${inBrackets(types)}`, name + inBrackets(types)])
      .map(([before, now]) => `accept<${now}>(some<${before}>()); accept<${before}>(some<${now}>());`);
    return `${copy} ${checks.join(" ")}`;
  }
  const [before, now] = [`Released${name}${given}`, name + given];
  // A union may gain members.
  const isUnion = ts.isTypeAliasDeclaration(node) && ts.isUnionTypeNode(node.type);
  const checks = [
    isUnion || directions.has("in") ? `accept<${now}>(some<${before}>());` : "",
    !isUnion && directions.has("out") ? `accept<${before}>(some<${now}>());` : "",
    `keepsKeys(some<${before}>(), some<${now}>());`,
  ];
  return `${copy} void function ${parametersOf(node)}() { ${checks.join(" ")} };`;
}

/** The program for a report whose exports are imported from `specifier`. */
export function usesOf(report: Report, specifier: string, directions: Map<ts.Statement, Set<Direction>>): Use[] {
  const uses: Use[] = [];
  const add = (subject: string, code: string) => uses.push({ subject, code });
  add("", "declare function accept<T>(value: T): void; declare function some<T>(): T;");
  add("", "declare function keepsKeys(before: unknown, now: unknown): void;");
  for (const node of report.file.statements.filter(ts.isImportDeclaration)) {
    add("an import", textOf(node).replace("import", "import type"));
  }
  for (const [name, isValue] of report.exports) {
    add(
      name,
      isValue ? `import { ${name} } from "${specifier}"; ${name};` : `import type { ${name} } from "${specifier}";`,
    );
  }
  for (const [name, nodes] of report.declarations) {
    for (const node of nodes) {
      if (!report.exports.has(name)) {
        // No program can make an instance of a class that is not exported.
        add(name, ts.isClassDeclaration(node) ? `type ${name}${parametersOf(node)} = any;` : textOf(node));
      } else if (ts.isClassDeclaration(node)) uses.push(...useClass(report, node, name));
      else if (ts.isFunctionDeclaration(node)) add(name, call(name, node));
      else if (ts.isVariableStatement(node)) {
        const { type, initializer } = node.declarationList.declarations[0] as ts.VariableDeclaration;
        add(name, `accept<${textOf(type ?? initializer)}>(${name});`);
      } else if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
        add(name, useType(node, directions.get(node) ?? new Set(["in", "out"])));
      }
    }
  }
  return uses;
}

/** Points the relative imports of compiled code or declarations at the compiled files. */
export function withCompiledImports(code: string): string {
  return code.replace(/(^(?:import|export|\}).* from |^import |\bimport\()"(\.\.?\/[^"]+)\.ts"/gm, '$1"$2.js"');
}

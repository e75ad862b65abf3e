// Writes the declaration files that the library's entry point needs, and no others.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";

export function writeTypes(entry, outDir) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const program = ts.createProgram([entry], {
    ...options,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  });
  const wanted = new Set([resolve(entry)]);
  for (const path of wanted) {
    program.emit(program.getSourceFile(path), (_, text) => {
      const target = join(outDir, relative(dirname(entry), path)).replace(/\.ts$/, ".d.ts");
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text);
      for (const [, name] of text.matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g))
        wanted.add(resolve(dirname(path), `${name}.ts`));
    });
  }
}

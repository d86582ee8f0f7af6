// Bundles a Lua program with typescript-to-lua, as the Lua modules of a TypeScript project:
// node typescript-to-lua.cjs ENTRY OUT
const { writeFileSync } = require("node:fs");
const { basename, resolve } = require("node:path");
const modules = "../../.ports/typescript-to-lua/node_modules";
const ts = require(`${modules}/typescript`);
const tstl = require(`${modules}/typescript-to-lua`);

const [entry, out] = process.argv.slice(2);
const main = resolve("luareq_project.ts");
writeFileSync(main, `import "./${basename(entry, ".lua")}";\n`);
const options = {
  luaTarget: "5.4",
  luaBundle: out,
  luaBundleEntry: main,
  rootDir: process.cwd(),
  baseUrl: process.cwd(),
  noLib: true,
  types: [],
};
const { diagnostics } = tstl.transpileFiles([main], options);
// TypeScript's own would be about the library that is left out for speed.
const errors = diagnostics.filter(
  (it) => it.source === "typescript-to-lua" && it.category === ts.DiagnosticCategory.Error,
);
for (const error of errors) {
  console.error(ts.flattenDiagnosticMessageText(error.messageText, "\n"));
  process.exitCode = 1;
}

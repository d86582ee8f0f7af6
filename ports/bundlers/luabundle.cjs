// Bundles a Lua program with luabundle: node luabundle.cjs ENTRY OUT
const { writeFileSync } = require("node:fs");
const { bundle } = require("../../.ports/luabundle/node_modules/luabundle");

const [entry, out] = process.argv.slice(2);
try {
  writeFileSync(out, bundle(entry, { paths: ["?.lua", "?/init.lua"] }));
} catch (error) {
  for (let link = error; link; link = link.cause) console.error(link.message);
  process.exitCode = 1;
}

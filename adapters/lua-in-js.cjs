// A luareq adapter for lua-in-js, in the plain protocol.
// Run with NODE_PATH set to the node_modules that holds lua-in-js.
const fs = require("node:fs");
const readline = require("node:readline");
const { createEnv } = require("lua-in-js");

// It reaches files only through its embedder.
const disk = {
  fileExists: fs.existsSync,
  loadFile: (/** @type {string} */ path) => fs.readFileSync(path, "utf8"),
};

readline.createInterface({ input: process.stdin }).on("line", (script) => {
  try {
    createEnv(disk).parseFile(script).exec();
    console.log("luareq: done");
  } catch (error) {
    console.log(`${error}\nluareq: failed`);
  }
});

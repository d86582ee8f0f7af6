// A luareq adapter: it runs each Lua script that standard input names.
import { createInterface } from "node:readline";

// BEGIN YOUR LUA
// `run` runs the file in a new state that has the standard libraries and prints to standard output.
// It may be async. With fengari, all of this place is:
//
//   import fengari from "fengari";
//   const { lua, lauxlib, lualib, to_luastring } = fengari;
//
//   function run(script) {
//     const L = lauxlib.luaL_newstate();
//     lualib.luaL_openlibs(L);
//     if (lauxlib.luaL_dofile(L, to_luastring(script))) throw new Error(lua.lua_tojsstring(L, -1));
//   }

/** @param {string} script */
function run(script) {
  throw new Error(`fill in the marked place in adapter.mjs to run ${script}`);
}
// END YOUR LUA

for await (const script of createInterface({ input: process.stdin })) {
  try {
    await run(script);
    console.log("luareq: done");
  } catch (error) {
    console.log(`${error}\nluareq: failed`);
  }
}

// A luareq adapter for fengari. It works on the real disk, so it ignores `files`.
// Run with NODE_PATH set to the node_modules that holds fengari.

// A run lasts a second or two, half of which V8 would spend on optimising.
const thrift = [
  "--interrupt-budget=300000",
  "--max-inlined-bytecode-size-cumulative=100",
  "--max-optimized-bytecode-size=1000",
];
require("node:v8").setFlagsFromString(thrift.join(" "));

const readline = require("node:readline");
const { lua, lauxlib, lualib, to_luastring } = require("fengari");

/** @param {import("./protocol").Request} request */
function run(request) {
  process.chdir(request.cwd);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, request.env);

  const L = lauxlib.luaL_newstate();
  if (request.ignore_env) {
    lua.lua_pushboolean(L, true);
    lua.lua_setfield(L, lua.LUA_REGISTRYINDEX, to_luastring("LUA_NOENV"));
  }
  lualib.luaL_openlibs(L);

  let output = "";
  lua.lua_register(L, to_luastring("print"), (/** @type {unknown} */ thread) => {
    output += Buffer.from(lauxlib.luaL_tolstring(thread, 1)).toString() + "\n";
    return 0;
  });

  const script = to_luastring(request.script);
  const name = to_luastring("@" + request.script_name);
  const failed =
    lauxlib.luaL_loadbuffer(L, script, script.length, name) || lua.lua_pcall(L, 0, 0, 0);
  return { output, error: failed ? Buffer.from(lauxlib.luaL_tolstring(L, -1)).toString() : null };
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const request = JSON.parse(line);
  console.log(JSON.stringify({ protocol: 1, id: request.id, ...run(request) }));
});

// The ports are installed apart from the linters, so their own types are not at hand.
declare module "fengari";
declare module "lua-in-js";
declare module "wasmoon";

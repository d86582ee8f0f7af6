# Known failures, written by `luareq --bless`. Reasons and comments are kept.
format: 2
revision: 1
targets:
  wasmoon:
    file.folder:
      title: '`(pcall(require, "m"))` makes m = "m" in package.loaded, where Lua makes no change.'
      level: exact
      reason: 'Emscripten''s file system opens a file whose path ends in a slash.'
      cases:
        path/slash-after-a-file:
          step 2 loaded: 'm = "m"'
          step 2 results: returns true

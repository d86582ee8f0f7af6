# The tables of a rockspec in which LuaRocks refuses unknown fields. Each is named by its path, and gives for
# each field the first `rockspec_format` that has it.
tables:
  "":
    { rockspec_format: "1.0", package: "1.0", version: "1.0", description: "1.0", dependencies: "1.0",
      supported_platforms: "1.0", external_dependencies: "1.0", source: "1.0", build: "1.0", hooks: "1.0",
      deploy: "1.1", build_dependencies: "3.0", test_dependencies: "3.0", test: "3.0" }
  /description:
    { summary: "1.0", detailed: "1.0", homepage: "1.0", license: "1.0", maintainer: "1.0", labels: "3.0",
      issues_url: "3.0" }
  /source:
    { url: "1.0", md5: "1.0", file: "1.0", dir: "1.0", tag: "1.0", branch: "1.0", module: "1.0", cvs_tag: "1.0",
      cvs_module: "1.0", platforms: "1.0" }
  /build/install: { lua: "1.0", lib: "1.0", conf: "1.0", bin: "1.0" }
build_types: [builtin, module, make, cmake, command, none]

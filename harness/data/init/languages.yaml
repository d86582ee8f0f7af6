# What `luareq init` knows of each language and each kind, whose files are in the folder of the same name.
#   adapter     the file with the marked place
#   build       one command that any shell takes, run inside the new folder; @BUILD@ in workflow.yml
#   dependency  how users add their Lua; for a kind, the second thing to do
#   setup       the workflow's step that provides the toolchain, on one line; @SETUP@
go:
  adapter: adapter.go
  build: go build
  dependency: Run `go get MODULE`. For a module in the folder above, run `go mod edit -replace MODULE=..` first.
  setup: "{ uses: actions/setup-go@v7, with: { go-version: stable } }"
java:
  adapter: Adapter.java
  build: mvn --quiet --batch-mode compile dependency:unpack-dependencies -DoutputDirectory=target/classes
  dependency: Add it to the `<dependencies>` of pom.xml, after `mvn install` if it is a build of your own.
  setup: "{ uses: actions/setup-java@v6, with: { distribution: temurin, java-version: 25 } }"
csharp:
  adapter: Adapter.cs
  build: mcs "@adapter.rsp"
  dependency: Copy its assembly there, and add -reference:MyLua.dll to adapter.rsp.
  setup: "run: sudo apt-get update && sudo apt-get install --yes mono-mcs"
javascript:
  adapter: adapter.mjs
  build: npm install
  dependency: Run `npm install` with your package's name or folder.
  setup: "{ uses: actions/setup-node@v7, with: { node-version: 24 } }"
python:
  adapter: adapter.py
  build: python3 -m pip install --upgrade --target packages --requirement requirements.txt
  dependency: Add your package's name or folder to requirements.txt.
  setup: "{ uses: actions/setup-python@v7, with: { python-version: 3.x } }"
rust:
  adapter: adapter.rs
  build: cargo build --target-dir target
  dependency: Run `cargo add` with your crate's name, or with `--path` and its folder.
  setup: "run: rustup update stable"
c:
  adapter: adapter.c
  build: make
  dependency: Name your headers in `CPPFLAGS` and your library in `LDLIBS`, in the Makefile.
  setup: "run: sudo apt-get update && sudo apt-get install --yes build-essential"
bundler:
  adapter: target.yaml
  build: echo Build your bundler here.
  dependency: Check `command` there, the Lua that runs a bundle; it decides the dialect.
  setup: &lua "run: sudo apt-get update && sudo apt-get install --yes lua5.4"
searcher:
  adapter: prelude.lua
  build: echo Install your searcher here.
  dependency: In target.yaml, say under `searcher` where it looks and for what.
  setup: *lua

//! Builds each vendored VM into a shared object, together with the C side of the bridge.

fn main() {
    println!("cargo::rerun-if-changed=c");
    #[cfg(feature = "vm")]
    vms::build_all();
}

#[cfg(feature = "vm")]
mod vms {
    use std::ffi::OsString;
    use std::path::{Path, PathBuf};
    use std::{env, fs, thread};

    const DIALECTS: [&str; 6] = ["luajit", "5.1", "5.2", "5.3", "5.4", "5.5"];

    pub fn build_all() {
        let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
        let out = out.as_path();
        println!("cargo::rerun-if-env-changed=DOCS_RS");
        if env::var_os("DOCS_RS").is_some() {
            // Docs and lints run no VM, and need only its file.
            let empty = |dialect| fs::write(out.join(format!("{dialect}.so")), []);
            return DIALECTS.into_iter().try_for_each(empty).expect("OUT_DIR is writable");
        }
        for (name, value) in variables() {
            #[expect(unsafe_code)]
            // SAFETY: no other thread has started yet.
            unsafe {
                env::set_var(name, value)
            };
        }
        thread::scope(|scope| {
            for dialect in DIALECTS {
                scope.spawn(move || {
                    let folder = out.join(dialect);
                    let archive = compile_once(dialect, &folder);
                    link(dialect, &folder, &archive, &out.join(format!("{dialect}.so")));
                });
            }
        });
    }

    fn is_for_windows() -> bool {
        env::var_os("CARGO_CFG_WINDOWS").is_some()
    }

    /// The source crates build static libraries, of which a DLL exports only what a file lists.
    fn list_exports(archive: &Path) -> PathBuf {
        let bytes = fs::read(archive).expect("the VM was built");
        let file = object::read::archive::ArchiveFile::parse(&*bytes).expect("it is an archive");
        let symbols = file.symbols().ok().flatten().expect("it has an index").flatten();
        let mut names: Vec<_> =
            symbols.map(|symbol| String::from_utf8_lossy(symbol.name())).collect();
        let is_api = |name: &str| {
            ["lua_", "luaL_", "luaopen_"].iter().any(|prefix| name.starts_with(prefix))
        };
        names.retain(|name| is_api(name) && name != "lua_ident");
        let list = archive.with_extension("def");
        fs::write(&list, format!("EXPORTS\n{}\n", names.join("\n"))).expect("OUT_DIR is writable");
        list
    }

    fn is_for_apple() -> bool {
        env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple")
    }

    /// What the source crates take no argument for.
    fn variables() -> Vec<(&'static str, OsString)> {
        let compiler = cc::Build::new().get_compiler();
        // A VM is the same in every profile, so that a compiler's cache can serve them all.
        let mut all = vec![("OPT_LEVEL", "2".into()), ("DEBUG", "false".into())];
        if cfg!(feature = "instrumented") && env::var_os("CARGO_CFG_FUZZING").is_some() {
            // They take no flags for a single file, but they do take another compiler.
            let wrapper = Path::new(env!("CARGO_MANIFEST_DIR")).join("c/fuzzing-cc.sh");
            all.extend([("LUAREQ_CC", compiler.path().into()), ("CC", wrapper.into())]);
        } else {
            // It is a library of its own. With GCC's sanitizer it would clash with Rust's.
            all.extend(
                ["CARGO_ENCODED_RUSTFLAGS", "CARGO_CFG_SANITIZE"].map(|name| (name, "".into())),
            );
        }
        // LuaJIT's script names no C runtime, and would get another than the bridge. `cl` appends this.
        let runtime = compiler.args().iter().find(|flag| *flag == "-MD" || *flag == "-MT");
        all.extend(runtime.filter(|_| compiler.is_like_msvc()).map(|flag| ("_CL_", flag.clone())));
        // Its makefile would take the system that it runs on.
        all.extend(is_for_apple().then(|| ("TARGET_SYS", "Darwin".into())));
        all
    }

    /// A new version of a source crate gets a new `OUT_DIR`, so an archive here is never stale,
    /// unless our own headers went into it.
    fn compile_once(dialect: &str, folder: &Path) -> PathBuf {
        let archive = folder.join("vm.a");
        if archive.exists() && !cfg!(feature = "instrumented") {
            return archive;
        }
        let version = match dialect {
            "5.1" => Some(lua_src::Lua51),
            "5.2" => Some(lua_src::Lua52),
            "5.3" => Some(lua_src::Lua53),
            "5.4" => Some(lua_src::Lua54),
            "5.5" => Some(lua_src::Lua55),
            _ => None,
        };
        let name = match version {
            Some(version) => {
                lua_src::Build::new().out_dir(folder).debug(false).build(version).libs()[0].clone()
            }
            None => luajit_src::Build::new().out_dir(folder).debug(false).build().libs()[0].clone(),
        };
        let built =
            [format!("lib/lib{name}.a"), format!("lib/{name}.lib")].map(|path| folder.join(path));
        fs::rename(built.iter().find(|path| path.exists()).expect("the VM was built"), &archive)
            .expect("OUT_DIR is writable");
        archive
    }

    fn link(dialect: &str, folder: &Path, archive: &Path, output: &Path) {
        let mut build = cc::Build::new();
        build.cargo_metadata(false).include(folder.join("include"));
        if dialect == "luajit" {
            build.define("LUAREQ_LUAJIT", None);
        }
        if build.get_compiler().is_like_msvc() {
            build.std("c11");
        }
        if cfg!(feature = "instrumented") {
            build.define("LUAREQ_FUZZING", None).file("c/search.c").flag("-fno-builtin");
        }
        // Apart, so that each file can have its own flags under cargo-fuzz.
        let objects = (build.flag_if_supported("-fexceptions").out_dir(folder))
            .files(["c/host.c", "c/pool.c", "c/trampoline.c"])
            .compile_intermediates();
        let compiler = build.get_compiler();
        let mut command = compiler.to_command();
        command.args(objects);
        if compiler.is_like_msvc() {
            // Each has a folder of its own for the import library that the linker leaves.
            command
                .current_dir(folder)
                .args(["/LD", "/link"])
                .arg(format!("/OUT:{}", output.display()));
            command.arg(format!("/DEF:{}", list_exports(archive).display())).arg(archive);
        } else if is_for_windows() {
            command
                .args(["-shared", "-s", "-static-libgcc"])
                .arg(list_exports(archive))
                .arg(archive);
            command.arg("-o").arg(output);
        } else if is_for_apple() {
            // The fuzzer's counters are in the program.
            command.args(cfg!(feature = "instrumented").then_some("-Wl,-undefined,dynamic_lookup"));
            command.arg("-dynamiclib").arg(format!("-Wl,-force_load,{}", archive.display()));
            command.arg(format!("-Wl,-install_name,libluareq-{dialect}.so")).arg("-o").arg(output);
        } else {
            // Symbolic, so that six VMs in one process each call their own `lua_*`.
            command.args(["-shared", "-s", "-Wl,-Bsymbolic-functions"]);
            command.arg(format!("-Wl,-soname,libluareq-{dialect}.so"));
            command
                .arg("-Wl,--whole-archive")
                .arg(archive)
                .args(["-Wl,--no-whole-archive", "-ldl", "-lm", "-o"])
                .arg(output);
        }
        let status = command.status().expect("the C compiler starts");
        assert!(status.success(), "cannot link the VM for {dialect}: {command:?}");
    }
}

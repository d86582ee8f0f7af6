//! Every target file in the manual runs, on real programs.

use crate::support::{Desk, Ran, repository};
use regex::Regex;

#[test]
#[ignore = "needs Debian's interpreters, node and `just ports gopher-lua fengari fennel luapack`"]
fn each_target_file_runs() {
    let (desk, root) = (Desk::new(), repository().display());
    // What the manual leaves to the reader.
    desk.script("build/mylua", r#"shift; exec lua5.3 "$@""#);
    desk.script("adapter", &format!("exec '{root}/.ports/gopher-lua/adapter'"));
    desk.write("adapter.cjs", format!("require('{root}/adapters/fengari.cjs')"));
    desk.write("install-fennel.lua", format!("package.loaded.fennel = dofile('{root}/.ports/fennel/usr/share/lua/5.4/fennel.lua').install()"));
    let path = std::env::var("PATH").unwrap();
    let path = format!("{path}:{root}/.ports/luapack/node_modules/.bin");

    let (block, mut count) = (Regex::new(r"(?s)```yaml\n(.*?)```").unwrap(), 0);
    for page in std::fs::read_dir(repository().join("docs")).unwrap() {
        let text = std::fs::read_to_string(page.unwrap().path()).unwrap_or_default();
        let runs = |line: &str| line.starts_with("command:") || line.starts_with("adapter:");
        for found in block.captures_iter(&text).filter(|found| found[1].lines().any(runs)) {
            let modules = format!("env: {{ NODE_PATH: '{root}/.ports/fengari/node_modules' }}");
            desk.write(
                "t.yaml",
                [&found[1], if found[1].contains("node") { &modules } else { "" }].concat(),
            );
            let mut command = desk.command("--target t.yaml --cases two.yaml --level manual");
            let ran = Ran::of(command.env("PATH", &path));
            assert!(ran.status == 0 && ran.out.contains("2 passed"), "{}{ran:#?}", &found[1]);
            count += 1;
        }
    }
    assert!(count >= 5, "{count}");
}

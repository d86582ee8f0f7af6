//! The entries of `data/hosts.yaml`, compared with the hosts that can be installed.

use crate::support::{Folder, folder, port};
use luareq_check::{Host, Lua, Project, Promise, Request};
use luareq_reference::Dialect;
use std::process::Command;

const DESCRIBE: &str = include_str!("describe_host.lua");

/// Modules at every kind of place in which some host looks.
const PLACES: [(&str, &str); 6] = [
    ("plain", "plain.lua"),
    ("folder", "folder/init.lua"),
    ("deep.er", "deep/er.lua"),
    ("under_lua", "lua/under_lua.lua"),
    ("folder_under_lua", "lua/folder_under_lua/init.lua"),
    ("later", "after/lua/later.lua"),
];

fn host(id: &str) -> Host {
    luareq_check::hosts().into_iter().find(|host| host.id == id).unwrap()
}

/// A program that `just ports` has unpacked from Debian's packages.
fn unpacked(name: &str, program: &str) -> Command {
    let folders = ["usr/lib/x86_64-linux-gnu", "lib/x86_64-linux-gnu", "usr/lib"];
    let subfolders = ["", "pulseaudio", "blas", "lapack", "samba"];
    let libraries = folders
        .iter()
        .flat_map(|folder| subfolders.map(|subfolder| port(name).join(folder).join(subfolder)));
    let mut command = Command::new(port(name).join(program));
    command.env("LD_LIBRARY_PATH", std::env::join_paths(libraries).unwrap());
    command
}

/// `command` starts the project's `entry`. `is_internal` picks the loaded modules that no project requires.
fn compare(
    id: &str,
    project: &Folder,
    entry: &str,
    mut command: Command,
    is_internal: fn(&str) -> bool,
) {
    let host = host(id);
    project.write(entry, DESCRIBE);
    for (_, file) in PLACES {
        project.write(file, "return {}");
    }
    let names: Vec<&str> =
        host.builtin.iter().map(String::as_str).chain(PLACES.map(|(name, _)| name)).collect();
    let elsewhere = folder(&[]);
    command
        .env("REPORT", elsewhere.path("report"))
        .env("NAMES", names.join(" "))
        .env("HOME", elsewhere.path(""));
    if command.get_current_dir().is_none() {
        command.current_dir(elsewhere.path(""));
    }
    let output = command.output().unwrap();
    let report =
        std::fs::read_to_string(elsewhere.path("report")).unwrap_or_else(|_| panic!("{output:?}"));
    let said = |kind: &str| {
        report
            .lines()
            .filter_map(|line| line.strip_prefix(kind)?.strip_prefix(' '))
            .collect::<Vec<_>>()
    };

    let dialect: Dialect = said("lua")[0].parse().unwrap();
    assert!(
        host.luas.contains(&dialect) && host.usual_lua.is_none_or(|usual| usual == dialect),
        "{dialect}"
    );
    assert!(!host.refuses_bit_operators || said("shifts") == ["false"]);
    assert!(host.globals.iter().all(|global| said("global").contains(&global.as_str())));

    let ours =
        Project::open(Request { paths: Vec::new(), host: Some(id.into()), ..project.request(".") })
            .unwrap();
    let (part, lua) =
        (&ours.parts().unwrap()[0], Lua::declared(dialect, Promise::Asked, Some(&host)).unwrap());
    let is_found = |name: &str| part.explain(&lua, name.as_bytes()).unwrap().loads();
    let unknown_to_us: Vec<&str> =
        said("has").into_iter().filter(|name| !is_internal(name) && !is_found(name)).collect();
    assert_eq!(unknown_to_us, [""; 0]);
    let absent: Vec<&String> =
        host.builtin.iter().filter(|name| !said("loads").contains(&name.as_str())).collect();
    assert_eq!(absent, [""; 0]);
    for (name, _) in PLACES.iter().filter(|_| !host.templates.is_empty()) {
        assert_eq!(is_found(name), said("loads").contains(name), "{name}");
    }
}

#[test]
#[ignore = "needs `just ports nvim`"]
fn neovim() {
    let project = folder(&[]);
    let mut command = Command::new(port("nvim/bin/nvim"));
    let add_project = format!("set rtp+={0},{0}/after", project.path("").display());
    command.args(["--clean", "--cmd", &add_project, "-l"]).arg(project.path("plugin/own.lua"));
    compare("neovim", &project, "plugin/own.lua", command, |_| false);
}

#[test]
#[ignore = "needs `just ports love`"]
fn love() {
    let project = folder(&[("conf.lua", include_str!("../../../ports/hosts/love/conf.lua"))]);
    let mut command = unpacked("love", "usr/bin/love-11.4");
    command.arg(project.path(""));
    compare("love", &project, "main.lua", command, |_| false);
}

#[test]
#[ignore = "needs `just ports tarantool`"]
fn tarantool() {
    let project = folder(&[]);
    let mut command = unpacked("tarantool", "usr/bin/tarantool");
    command.arg("app.lua").current_dir(project.path(""));
    compare("tarantool", &project, "app.lua", command, |name| {
        ["help.en_US", "net.box.lib", "serpent"].contains(&name)
    });
}

#[test]
#[ignore = "needs `just ports mpv`"]
fn mpv() {
    let project = folder(&[]);
    let mut command = unpacked("mpv", "usr/bin/mpv");
    command
        .args(["--no-config", "--idle=once", "--no-video", "--no-audio"])
        .arg(format!("--script={}", project.path("").display()));
    compare("mpv", &project, "main.lua", command, |name| name.starts_with('@'));
}

#[test]
#[ignore = "needs `just ports nginx`"]
fn openresty() {
    let project = folder(&[]);
    let mut command = unpacked("nginx", "usr/sbin/nginx");
    command
        .args(["-e", "stderr", "-p"])
        .arg(port("nginx"))
        .arg("-c")
        .arg(port("../ports/hosts/nginx.conf"));
    command.env("SCRIPT", project.path("app.lua"));
    compare("openresty", &project, "app.lua", command, |_| false);
}

/// awesome starts only on a display, so its library and its version are compared instead.
#[test]
#[ignore = "needs `just ports awesome`"]
fn awesome() {
    let host = host("awesome");
    for entry in port("awesome/usr/share/awesome/lib").read_dir().unwrap() {
        let name = entry.unwrap().path().file_stem().unwrap().to_str().unwrap().to_owned();
        assert!(host.bundled.contains(&name) && host.modules.contains(&name), "{name}");
    }
    let version = unpacked("awesome", "usr/bin/awesome").arg("--version").output().unwrap();
    let version = String::from_utf8(version.stdout).unwrap();
    assert!(
        host.luas.iter().any(|dialect| version.contains(&format!("running with Lua {dialect}"))),
        "{version}"
    );
}

//! Why a plain `require` fails. Mostly a line is missing where the VM is embedded.

use super::identity::Identity;
use super::questions::PROBE;
use crate::base::error::Result;
use crate::exec::Runner;

/// The likely causes, a line each.
pub(super) fn likely_causes(runner: &Runner, identity: &Identity) -> Result<Vec<&'static str>> {
    let answers = PROBE.glue.ask(runner)?;
    let (reads, has_package) = (answers.affirms("read"), answers.text("package") == Some(b"table"));
    let is_elsewhere =
        answers.affirms("require-absolute") || !reads && answers.affirms("read-absolute");
    let causes = [
        (!has_package, "There is no table `package`: open the package library in each new state."),
        (
            is_elsewhere,
            "An absolute path works and a relative one does not: the VM is not in the case's folder. \
             A JSON adapter must enter `cwd`; one that cannot should use `protocol: plain`.",
        ),
        (
            !reads && !is_elsewhere,
            "loadfile does not read the file either: the VM may need to be given a file system, a \
             script loader or a resource finder where it is embedded.",
        ),
        (
            has_package && !identity.has_path(),
            "There is no package.path: the VM's own list of places must hold ./?.lua and ./?/init.lua.",
        ),
        (
            has_package && !answers.affirms("searchers") && !answers.affirms("preload"),
            "No searcher is installed, and package.preload does not work either.",
        ),
        (
            reads && !is_elsewhere,
            "loadfile reads the file, so the searcher for Lua files is missing, is switched off, or \
             does not look where package.path says at the time of the call.",
        ),
        (true, "If it is meant to load no files, put `lacks: [lua-files]` in its target file."),
    ];
    Ok(causes.into_iter().filter_map(|(applies, cause)| applies.then_some(cause)).collect())
}

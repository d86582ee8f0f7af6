//! What a release archive holds besides the binary.

use crate::support::{Ran, repository};
use std::process::Command;

#[test]
#[ignore = "needs python3"]
fn the_licences_cover_the_vms_and_the_crates_but_not_what_only_tests_use() {
    let ran = Ran::of(Command::new("python3").arg("tools/licences.py").current_dir(repository()));
    let ran = ran.exits(0).says("Lua.org, PUC-Rio").says("Mike Pall").says("\nclap ");
    assert_eq!(ran.out.matches("\nlua-5.").count(), 5);
    assert!(!ran.out.contains("\ninsta "));
}

//! Input that is very deep, long or hard to evaluate.

use crate::support::{folder, problems};

#[test]
fn no_file_overflows_the_stack_or_hides_what_follows() {
    let calls: String = (1..60)
        .map(|number| format!("local function f{number}() f{0}() f{0}() end ", number - 1))
        .collect();
    let arms: String = (1..600).map(|number| format!("elseif x == {number} then ")).collect();
    let loops = "for _ in ipairs { 1, 2, 3, 4, 5, 6, 7, 8 } do ".repeat(20) + &"end ".repeat(20);
    for start in [
        format!("local x = 'a' {}", "x = x .. x ".repeat(100)),
        format!("local function f0() x = package end {calls} f59()"),
        "local function f() return f(), package end f()".to_owned(),
        format!("x = y{}", " + 1".repeat(20_000)),
        format!("x = y{}", ".a:b()".repeat(20_000)),
        format!("x = {}y{}", "(".repeat(150), ")".repeat(150)),
        format!("x = ('{}'):match('{}b')", "a".repeat(200), "a*".repeat(12)),
        format!("local x = 600 if x == 0 then {arms} else require 'gone' end"),
        format!("x = {{ {} }}", "{ 1, 'a' }, ".repeat(1000)),
        loops,
    ] {
        let project = folder(&[("main.lua", &format!("{start} require 'gone'"))]);
        assert_eq!(
            problems(&project.check_path("main.lua")),
            ["error not-found gone"],
            "{start:.60}"
        );
    }
}

#[test]
fn a_require_among_the_constants_of_a_large_table_is_found() {
    let constants = "'a', ".repeat(1000);
    let project = folder(&[(
        "main.lua",
        &format!("return {{ {constants} {{ require 'gone' }}, {constants} }}"),
    )]);
    assert_eq!(problems(&project.check_path("main.lua")), ["error not-found gone"]);
}

#[test]
fn nesting_that_no_lua_compiles_is_a_syntax_error() {
    let project =
        folder(&[("main.lua", &format!("x = {}y{}", "(".repeat(5000), ")".repeat(5000)))]);
    assert_eq!(problems(&project.check()), ["error does-not-compile main.lua"]);
}

#[test]
fn a_long_chain_is_followed_to_its_end() {
    let project = folder(&[]);
    for number in 0..3000 {
        project.write(&format!("m{number}.lua"), format!("require 'm{}'", number + 1));
    }
    let request = luareq_check::Request {
        dialects: vec![luareq_reference::Dialect::Lua54],
        ..project.request("m0.lua")
    };
    let report = project.try_check(request).unwrap();
    assert_eq!(
        report.problems[0].shown_chain(),
        "m0.lua > m1 > m2 > m3 > ... > m2997 > m2998 > m2999 > m3000"
    );
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let project = folder(&[("main.lua", "require 'big'")]);
    std::fs::File::create(project.path("big.lua")).unwrap().set_len(65 << 20).unwrap();
    assert_eq!(project.refusal(), "cannot read big.lua: it is larger than the limit of 64 MiB");
}

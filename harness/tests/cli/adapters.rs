//! The adapter protocol, with luareq's own worker behind a script that can misbehave.

use crate::support::{Desk, LUAREQ, verdicts};

/// `first` in hexadecimal, which only the request for `t/first` holds.
const FIRST: &str = "6669727374";

pub fn adapter(mischief: &str) -> Desk {
    let desk = Desk::new();
    let serve =
        format!(r#"printf '%s\n' "$request" | LUAREQ_WORKER=5.4 {}"#, shell_words::quote(LUAREQ));
    desk.script(
        "adapter",
        &format!(
            r#"echo started >>"$desk/starts"
        serve() {{ {serve}; }}
        while IFS= read -r request; do
          case $request in *{FIRST}*) {mischief};; *) serve;; esac
        done"#
        ),
    );
    desk.write("port.yaml", "adapter: ./adapter");
    desk
}

/// Less the one for the probe's unreadable file, which takes a process with fewer rights.
fn starts(desk: &Desk) -> usize {
    desk.read("starts").lines().count() - 1
}

const RUN: &str = "--target port.yaml --cases two.yaml --jobs 1 --timeout 4";

#[test]
fn one_process_serves_every_case_and_gets_the_files_as_data() {
    let desk = adapter(r#"printf '%s' "$request" >"$desk/request.json"; echo log >&2; serve"#);
    assert_eq!(verdicts(&desk.target(RUN, 0)), ["pass", "pass"]);
    assert_eq!(starts(&desk), 1);
    let request = desk.json("request.json");
    assert_eq!((&request["protocol"], &request["ignore_env"]), (&1.into(), &false.into()));
    assert_eq!(
        request["files"],
        serde_json::json!([{ "kind": "file", "path": "m.lua", "hex": format!("72657475726e2022{FIRST}22") }])
    );
    assert!(
        request["env"]["PATH"].is_string()
            && request["cwd"].is_string()
            && request["script_name"].is_string()
    );
}

#[test]
fn a_dead_hung_or_babbling_adapter_costs_one_case_and_is_restarted() {
    for (mischief, verdict, reason) in [
        (
            "echo farewell >&2; exit 3",
            "crash",
            "exited with status 3 before it replied; it wrote \"farewell\"",
        ),
        ("sleep 600", "timeout", "did not finish"),
        ("echo hello; serve", "crash", "not a reply"),
        ("cat /dev/zero", "crash", "more than the limit"),
        (r#"echo '{"protocol":1,"id":0,"output":""}'"#, "crash", "another request"),
        (r#"serve | sed 's/"protocol":1/"protocol":2/'"#, "crash", "speaks version 2"),
    ] {
        let desk = adapter(mischief);
        let target = desk.target(RUN, 1);
        assert_eq!(verdicts(&target), [verdict, "pass"], "{mischief}");
        assert!(target["results"][0]["reason"].as_str().unwrap().contains(reason), "{target}");
        assert!(starts(&desk) >= 2);
    }
}

#[test]
fn an_adapter_may_ask_to_be_restarted() {
    let desk = adapter(r#"serve | sed 's/"restart":false/"restart":true/'"#);
    desk.luareq(RUN).exits(0);
    assert_eq!(starts(&desk), 2);
}

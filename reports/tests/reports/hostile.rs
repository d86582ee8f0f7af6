//! Untrusted text stays text in every format, and untrusted results make nothing panic.

use crate::samples::*;
use luareq_reports::*;
use pulldown_cmark::{Event, Options, Parser, Tag};
use roxmltree::Document;

fn every_format(results: &Results) -> Vec<String> {
    let mut texts: Vec<String> = results.targets.iter().map(badge).collect();
    texts.extend([
        html(results, None),
        html(results, Some(&sample())),
        html(&sample(), Some(results)),
    ]);
    texts.extend([junit(results), markdown(results)]);
    texts.extend(
        [diff(results, &sample()), diff(&sample(), results)].map(|changes| changes.to_string()),
    );
    let twice = vec![(HOSTILE.to_owned(), results.clone()); 2];
    texts.extend(merge(twice).err().map(|error| error.to_string()));
    texts
}

#[test]
fn control_characters_become_escapes() {
    let text = "a\n\t\r\0\u{1b}[2J\u{7f}\u{9b}\u{202e}\u{2066}\u{ffff}é😀\\";
    assert_eq!(
        printable(text),
        "a\n".to_owned() + r"\t\r\x00\x1b[2J\x7f\u{9b}\u{202e}\u{2066}\u{ffff}é😀\"
    );
}

#[test]
fn no_format_passes_on_a_control_character() {
    for results in [hostile(), inconsistent(), minimal(), Results::default()] {
        for text in every_format(&results) {
            let is_bad =
                |c: &char| (c.is_control() && *c != '\n') || "\u{202e}\u{ffff}".contains(*c);
            assert_eq!(text.chars().find(is_bad), None, "{text}");
        }
    }
}

#[test]
fn xml_is_well_formed_and_holds_the_text_as_text() {
    let results = hostile();
    let name = printable(&results.targets[0].name).replace('\n', "\\n");
    let text = junit(&results);
    let document = Document::parse(&text).unwrap();
    assert_eq!(
        document.root_element().first_element_child().unwrap().attribute("name"),
        Some(&*name)
    );
    let failure =
        document.descendants().find(|node| node.attribute("type") == Some("fail")).unwrap();
    assert!(failure.text().unwrap().contains(&printable(HOSTILE)));

    let text = badge(&results.targets[0]);
    let document = Document::parse(&text).unwrap();
    let label = document.descendants().find(|node| node.has_tag_name("text")).unwrap();
    assert!(label.text().unwrap().starts_with("port</script><img src=x"));
}

#[test]
fn markdown_has_the_same_structure_whatever_the_text() {
    let structure = |results: &Results| {
        let text = markdown(results);
        let parts = Parser::new_ext(&text, Options::all()).filter_map(|event| match event {
            Event::Text(_) => None,
            Event::Html(html) => Some(format!("{} tags", html.matches('<').count())),
            Event::Start(Tag::Heading { level, .. }) => Some(level.to_string()),
            other => Some(format!("{other:?}")),
        });
        parts.collect::<Vec<_>>()
    };
    let mut tame = sample();
    tame.targets[0].stopped = Some("interrupted".into());
    assert_eq!(structure(&hostile()), structure(&tame));
}

#[test]
fn the_page_has_the_same_tags_whatever_the_text() {
    let mut tame = sample();
    tame.targets[0].stopped = Some("interrupted".into());
    let tags = |results: &Results| html(results, None).matches('<').count();
    assert_eq!(tags(&hostile()), tags(&tame));
}

#[test]
fn a_name_or_an_id_is_one_word_in_a_command() {
    let target = target("my port; it's", []);
    assert_eq!(
        target.rerun_command("a/$(b)"),
        r"luareq --target 'my port; it'\''s' --dialect 5.4 --filter 'a/$(b)'"
    );
}

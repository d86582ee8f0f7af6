//! From a site in a file to the place that a report shows.

use crate::report::{Excerpt, Place};
use crate::trace::Site;
use bstr::ByteSlice;

/// How many bytes of a very long line are kept before, in and after the span.
const MAX_CONTEXT: usize = 200;

pub fn place_of(site: Site<'_>) -> Place {
    let file = site.file.shown.clone();
    let (Some(span), Some(line)) = (site.span, site.line()) else {
        return Place { file, line: None, column: None, end_column: None, excerpt: None };
    };
    let (text, whole) = (site.file.text(), site.file.line_span(line).range());
    let start = (span.start as usize).clamp(whole.start, whole.end);
    let end = (span.end as usize).clamp(start, whole.end);
    let column = 1 + text[whole.start..start].chars().count();
    let lossy = |bytes: &[u8]| bytes.to_str_lossy().into_owned();
    let before = lossy(&text[start.saturating_sub(MAX_CONTEXT).max(whole.start)..start]);
    let marked = lossy(&text[start..end.min(start + MAX_CONTEXT)]);
    let after = if end - start > MAX_CONTEXT {
        String::new()
    } else {
        lossy(&text[end..whole.end.min(end + MAX_CONTEXT)])
    };
    Place {
        file,
        line: Some(line),
        column: Some(column),
        end_column: Some(column + text[start..end].chars().count()),
        excerpt: Some(Excerpt { before, marked, after }),
    }
}

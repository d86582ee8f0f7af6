//! What luareq shows on a terminal. Everything here builds text; `cli` prints it.

mod campaign;
mod explanation;
mod findings;
mod listing;
mod progress;
mod project;
mod summary;

pub use campaign::campaign;
pub use explanation::explanations;
pub use findings::{Detail, FEW_CASES, findings};
pub use listing::{answers, profile};
pub use progress::ProgressBar;
pub use project::{details_of, project};
pub use summary::{changes, table, totals};

use crate::diagnose::details::{Ink, Paint};
use anstyle::{AnsiColor, Style};
use std::fmt::{self, Display};

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default();
pub const WARN: Style = AnsiColor::Yellow.on_default();

/// The details of a case in colour.
pub const COLOURED: Paint = |ink, text| {
    let style = match ink {
        Ink::Label => DIM,
        Ink::Heading => BOLD,
        Ink::Expected => GOOD.bold(),
        Ink::Observed => BAD.bold(),
    };
    format!("{style}{text}{style:#}")
};

/// Text in a style. The text may be anyone's: its control characters are made visible.
pub struct Styled<T>(pub Style, pub T);

impl<T: Display> Display for Styled<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{:#}", self.0, luareq_reports::printable(&self.1.to_string()), self.0)
    }
}

/// Anyone's text, with no style.
pub fn plain<T: Display>(text: T) -> Styled<T> {
    Styled(Style::new(), text)
}

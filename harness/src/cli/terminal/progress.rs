//! A progress bar on standard error, drawn only if that is a terminal.

use crate::Progress;
use crate::base::text::count;
use indicatif::{ProgressDrawTarget, ProgressStyle};
use std::sync::atomic::{AtomicUsize, Ordering};

/// It appears when a run starts, and disappears when dropped.
pub struct ProgressBar {
    bar: indicatif::ProgressBar,
    bad_news: AtomicUsize,
}

impl Default for ProgressBar {
    fn default() -> Self {
        Self { bar: indicatif::ProgressBar::hidden(), bad_news: 0.into() }
    }
}

impl ProgressBar {
    /// Shows one more piece of news.
    pub fn hear(&self, progress: Progress<'_>) {
        let one_more = || 1 + self.bad_news.fetch_add(1, Ordering::Relaxed);
        match progress {
            Progress::Started { total } => self.appear(total),
            Progress::Judged { result, .. } if result.is_unexpected() => {
                self.bar.inc(1);
                self.bar.set_message(format!("({} failing)", one_more()));
            }
            Progress::Judged { .. } | Progress::Fuzzed => self.bar.inc(1),
            Progress::Found(_) => {
                self.bar.set_message(format!("({})", count(one_more(), "finding")))
            }
        }
    }

    /// Takes it off the screen.
    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }

    /// As a counter if the total is not known.
    fn appear(&self, total: Option<u64>) {
        let template = match total.inspect(|&total| self.bar.set_length(total)) {
            Some(_) => "[{bar:40}] {pos}/{len} cases {msg}",
            None => "[{elapsed}] {pos} cases {msg}",
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            self.bar.set_style(style.progress_chars("=> "));
        }
        self.bar.set_draw_target(ProgressDrawTarget::stderr());
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        self.clear();
    }
}

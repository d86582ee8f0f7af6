//! How the reference is fitted to stand beside a bundler or an added searcher.

use crate::exec::Runner;
use crate::exec::translation::AddedSearcher;

const SEARCHERS: &str = include_str!("../../lua/added_searcher.lua");

/// What differs from the reference's usual driver.
#[derive(Clone)]
pub struct Model {
    prelude: Option<String>,
    positions: [usize; 4],
    labels_loaded: bool,
}

impl Model {
    pub(super) const WITHOUT_LOADED: Self =
        Self { prelude: None, positions: [1, 2, 3, 4], labels_loaded: false };

    /// A searcher at each of the `places`, of which `tested` is that of the one under test. With no
    /// place, that one has replaced the Lua searcher.
    pub(super) fn with_searchers(
        searcher: &AddedSearcher,
        places: &[usize],
        tested: usize,
    ) -> Self {
        let list = places.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        let tested = if searcher.shares_files() { 0 } else { tested };
        let replaces = places.is_empty() && tested > 0;
        let setting = searcher.path_setting();
        let prelude = format!(
            "{setting};\n(function(...)\n{SEARCHERS}end)({{ {list} }}, {tested}, {replaces})"
        );
        let shifted = |at| places.iter().fold(at, |at, &place| at + usize::from(place <= at));
        Self { prelude: Some(prelude), positions: [1, 2, 3, 4].map(shifted), labels_loaded: true }
    }

    pub fn fit(&self, reference: &mut Runner) {
        let driver = &mut reference.driver;
        driver.prelude.clone_from(&self.prelude);
        (driver.positions, driver.labels_loaded) = (self.positions, self.labels_loaded);
    }
}

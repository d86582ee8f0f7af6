//! One written case that stands for one case at each crossing of its axes.

use crate::{Case, File};

/// The most cases that one may stand for.
const MAX_CROSSINGS: usize = 256;
/// The most that the crossings of one file may come to.
const MAX_MIB: usize = 64;

impl Case {
    /// The case with a value in the place of each `<axis>`.
    fn at(&self, axis: &str, label: &str, value: &str) -> Self {
        let (mut case, hole) = (self.clone(), format!("<{axis}>"));
        let fill = |text: &mut String| *text = text.replace(&hole, value);
        case.id = format!("{}-{label}", case.id);
        case.title.extend((!case.title.is_empty()).then(|| format!(" ({label})")));
        case.steps.iter_mut().for_each(|step| fill(&mut step.lua));
        case.env.iter_mut().flatten().for_each(|(_, text)| fill(text));
        for (mut path, mut file) in std::mem::take(&mut case.files) {
            fill(&mut path);
            if let File::Text(text) | File::Compiled(text) | File::Symlink(text) = &mut file {
                fill(text);
            }
            case.files.insert(path, file);
        }
        case
    }

    /// The cases that it stands for: itself, if it has no axes. `size` counts the bytes of a file's.
    pub(crate) fn crossings(mut self, size: &mut usize) -> Result<Vec<Self>, String> {
        if self.across.is_empty() {
            return Ok(vec![self]);
        }
        let axes = std::mem::take(&mut self.across);
        let mut cases = vec![self];
        for (axis, values) in &axes {
            let text = String::from_utf8_lossy(&cases[0].text()).into_owned();
            let (holes, count) =
                (text.matches(&format!("<{axis}>")).count(), cases.len() * values.len());
            let longest = values.values().map(String::len).max().unwrap_or_default();
            *size = size.saturating_add(count.saturating_mul(text.len() + holes * longest));
            if holes == 0 {
                return Err(format!("the case holds no <{axis}>"));
            } else if *size > MAX_MIB << 20 {
                return Err(format!("the crossings are larger than the limit of {MAX_MIB} MiB"));
            } else if !(1..=MAX_CROSSINGS).contains(&count) {
                return Err(format!("its axes must cross in 1 to {MAX_CROSSINGS} cases"));
            }
            let along = |case: &Self| {
                Vec::from_iter(values.iter().map(|(label, value)| case.at(axis, label, value)))
            };
            cases = cases.iter().flat_map(along).collect();
        }
        Ok(cases)
    }
}

//! What the user asks to have checked.

use luareq_reference::Dialect;
use std::path::PathBuf;

/// What to check. Each field that is set overrides `luareq.toml` and the detection.
#[derive(Clone, Default)]
pub struct Request {
    /// Where relative paths start. It must be absolute.
    pub working_folder: PathBuf,
    /// Folders, scripts or one rockspec. With none, the project only serves to explain names.
    pub paths: Vec<PathBuf>,
    /// The id of a host, or `none`.
    pub host: Option<String>,
    /// The Luas to check on.
    pub dialects: Vec<Dialect>,
    /// The program's `package.path`, in which `;;` stands for the usual one.
    pub path: Option<Vec<u8>>,
    /// The same for `package.cpath`.
    pub cpath: Option<Vec<u8>>,
}

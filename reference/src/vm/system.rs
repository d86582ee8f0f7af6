//! What the library asks of the operating system: files, variables and linking.

#[cfg_attr(unix, path = "system/unix.rs")]
#[cfg_attr(windows, path = "system/windows.rs")]
mod own;

pub use own::{bytes_of, opens, path_of, variable};
pub(crate) use own::{close, link, link_image, lookup, shared_symbol};

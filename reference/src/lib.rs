//! Lua's package library in Rust, for Lua 5.1 to 5.5 and LuaJIT.
//!
//! Path search, start-up paths and entry-point names are plain functions of bytes and
//! [`Settings`]. They need no C and no `unsafe`, so a Lua written in Rust can use them with
//! `default-features = false`:
//!
//! ```
//! use luareq_reference::{Dialect, Settings};
//!
//! let settings = Settings::new(Dialect::Lua54);
//! let files = settings.candidates(b"a.b", b"./?.lua;./?/init.lua");
//! assert_eq!(files, [&b"./a/b.lua"[..], b"./a/b/init.lua"]);
//! assert_eq!(settings.entry_points(b"a.b-v2"), [&b"luaopen_a_b"[..], b"luaopen_v2"]);
//! ```
//!
//! The `vm` feature adds the six upstream VMs and installs the whole library into them.
#![cfg_attr(not(feature = "vm"), forbid(unsafe_code))]

mod behaviour;
mod bytes;
mod chunk;
mod dialect;
mod entry_point;
#[cfg(feature = "vm")]
mod library;
mod search;
mod settings;
mod start_up;
mod trace;
#[cfg(feature = "vm")]
pub mod vm;

pub use behaviour::{Behaviour, Behaviours};
pub use chunk::chunk_in;
pub use dialect::{Dialect, UnknownDialect};
pub use settings::{Platform, Settings};
pub use start_up::PathKind;
pub use trace::{Event, Speaker};

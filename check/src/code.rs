//! The kinds of problem. Users write their codes in settings, so a code never changes.

use serde::{Deserialize, Serialize};

macro_rules! codes {
    ($($variant:ident $code:literal $description:literal,)*) => {
        /// A kind of problem.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
        pub enum Code {
            $(#[doc = $description] #[serde(rename = $code)] $variant,)*
        }

        impl Code {
            /// Every code, in the order in which problems are listed.
            pub const ALL: &[Code] = &[$(Self::$variant,)*];

            /// The code as users write it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $code,)* }
            }

            /// One sentence that says what it means.
            pub fn description(self) -> &'static str {
                match self { $(Self::$variant => $description,)* }
            }
        }
    };
}

codes! {
    BadRockspec "bad-rockspec" "LuaRocks cannot read the rockspec.",
    RockspecFile "rockspec-file" "The rockspec lists a file that does not exist or is not Lua.",
    DoesNotCompile "does-not-compile" "A file has a syntax error on some Lua.",
    NotFound "not-found" "No file or built-in module has the required name.",
    LetterCase "letter-case" "The name differs from the module's file in letter case.",
    NotInRockspec "not-in-rockspec" "A module is in the checkout, but the rockspec does not install it.",
    UndeclaredDependency "undeclared-dependency" "No dependency of the rock provides a required module.",
    CLibrary "c-library" "A C library is found, but cannot be loaded.",
    Cycle "cycle" "A module is required again while it is loading.",
    NoModuleFunction "no-module-function" "A file calls `module`, which Lua 5.3 and later do not have.",
    Raises "raises" "A file stops with an error while it is loading.",
    Bundle "bundle" "A program loads different modules once it is bundled.",
    OtherFile "other-file" "A built-in or installed module hides the project's file.",
    TwoNames "two-names" "One file is required under two names, so it runs twice.",
    UnknownPath "unknown-path" "The search path is computed, so a name cannot be looked up.",
    NotChecked "not-checked" "The requires of a file could not be read.",
    Unfinished "unfinished" "An entry was not run, or not to its end.",
    UnusedIgnore "unused-ignore" "An ignore matches no problem.",
}

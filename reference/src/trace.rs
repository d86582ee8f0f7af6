//! The record of what the library tried.

/// One thing that the library did.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Event {
    /// It looked in the preload table.
    Preload {
        /// The key.
        name: Vec<u8>,
        /// Whether there was a value.
        found: bool,
    },
    /// It tried to open a file.
    File {
        /// The file's name.
        path: Vec<u8>,
        /// Whether it opened.
        found: bool,
    },
    /// It looked for a symbol in a C library.
    Symbol {
        /// The library's path.
        library: Vec<u8>,
        /// The symbol.
        name: Vec<u8>,
        /// Whether it is there.
        found: bool,
    },
    /// It passed on words that are not its own.
    PassedOn {
        /// Whose words they are.
        speaker: Speaker,
        /// The words.
        text: Vec<u8>,
    },
    /// These arguments of `package.searchpath` are all bad. Which of them upstream blames depends
    /// on the C compiler that built it.
    BadArguments(Vec<u32>),
}

/// A source of words that the package library only passes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Speaker {
    /// The VM's parser or bytecode reader.
    Parser,
    /// The operating system, about a file.
    System,
    /// The dynamic linker.
    Linker,
}

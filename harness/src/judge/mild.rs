//! The differences that are mild whatever their case is about.

/// A difference that shows by itself that nothing else differs.
#[derive(Clone, Debug, PartialEq)]
pub enum Mild {
    Header,
    Indent,
    ExtraLines,
    MissingLines,
    OtherLines,
    OtherFiles,
    Class,
    Wrapped,
    ChunkName,
    /// An error in a module gives a line that is so much higher.
    Line(i64),
    Position,
    Wording,
    VmWording,
    BadArgument,
    SpareNil,
    StraySemicolon,
    /// With its name, unless that is the module's.
    StrayGlobal(Option<String>),
    StrayEntry,
    /// What package.loaded holds for a module that is loading or has failed.
    Mark,
}

impl Mild {
    /// The clause that it breaks.
    pub fn clause(&self) -> &'static str {
        match self {
            Self::Header => "not-found.header",
            Self::Indent => "not-found.indent",
            Self::ExtraLines | Self::MissingLines | Self::OtherLines | Self::OtherFiles => {
                "not-found.lines"
            }
            Self::Class => "error.class",
            Self::Wrapped => "error.value",
            Self::ChunkName | Self::Line(_) => "error.chunk-name",
            Self::Position => "error.position",
            Self::Wording | Self::VmWording => "error.wording",
            Self::BadArgument => "error.bad-argument",
            Self::Mark => "cycle.sentinel",
            Self::SpareNil => "package.spare-nil",
            Self::StraySemicolon => "start-up.default-mark",
            Self::StrayGlobal(_) | Self::StrayEntry => "require.only-the-module",
        }
    }

    pub(super) fn gravity(&self) -> Option<luareq_cases::Level> {
        luareq_cases::clause(self.clause()).map(|clause| clause.level)
    }
}

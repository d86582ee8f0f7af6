//! The names and paths of a generated case.

/// A name, template or separator: any bytes.
pub type Text = Vec<u8>;

/// What fills the holes of a form.
#[derive(Clone, Debug, PartialEq)]
pub struct Words {
    pub name: Text,
    pub other: Text,
    /// Templates.
    pub path: Vec<Text>,
    pub sep: Text,
    pub rep: Text,
}

impl Words {
    pub fn of(name: &[u8], path: &[Text]) -> Self {
        let (name, path) = (name.to_vec(), path.to_vec());
        Self { other: name.clone(), name, path, sep: ".".into(), rep: "/".into() }
    }
}

//! What stands between the fields of a table.

/// What stands between the fields of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// ,
    Comma,
    /// ;
    Semicolon,
    /// One tab
    Tab,
    /// |
    Pipe,
    /// Any run of spaces and tabs
    Space,
}

impl Separator {
    /// In the order of trust: a name or a number may well hold a comma, and seldom a tab.
    pub(crate) const MARKS: [Self; 4] = [Self::Tab, Self::Semicolon, Self::Comma, Self::Pipe];

    #[inline]
    pub(super) fn parts(self, letter: char) -> bool {
        match self {
            Self::Comma => letter == ',',
            Self::Semicolon => letter == ';',
            Self::Tab => letter == '\t',
            Self::Pipe => letter == '|',
            Self::Space => letter.is_whitespace() && letter != '\n',
        }
    }

    /// Reads the first line `sep=;` that tells Excel the separator, and returns what follows it.
    pub(super) fn declared(text: &str) -> Option<(Self, &str)> {
        let mut letters = text.strip_prefix("sep=")?.chars();
        let letter = letters.next()?;
        let mark = Self::MARKS.into_iter().find(|mark| mark.parts(letter))?;
        let rest = letters.as_str();
        rest.starts_with('\n').then_some((mark, rest))
    }
}

//! The formats that are read, and their names.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Json,
    Link,
    Psplib,
}

impl Format {
    pub const ALL: [Self; 3] = [Self::Json, Self::Link, Self::Psplib];

    /// As the command line spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Link => "link",
            Self::Psplib => "psplib",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Json => "Changeover JSON",
            Self::Link => "share link",
            Self::Psplib => "PSPLIB or MMLIB",
        }
    }

    /// Their titles as a list in a sentence.
    pub(super) fn titles(formats: &[Self], conjunction: &str) -> String {
        let titles: Vec<&str> = formats.iter().map(|format| format.title()).collect();
        match titles.split_last() {
            Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
            _ => titles.concat(),
        }
    }
}

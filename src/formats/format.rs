//! The formats that are read, and their names.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Json,
    Link,
    TaskList,
    Psplib,
    Patterson,
    Aslib,
    ProgenMax,
    JobShop,
    FlexibleJobShop,
    JobShopSetups,
}

impl Format {
    pub const ALL: [Self; 10] = [
        Self::Json,
        Self::Link,
        Self::TaskList,
        Self::Psplib,
        Self::Patterson,
        Self::Aslib,
        Self::ProgenMax,
        Self::JobShop,
        Self::FlexibleJobShop,
        Self::JobShopSetups,
    ];

    /// As the command line spells it.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    pub fn title(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Json => ("json", "Changeover JSON"),
            Self::Link => ("link", "share link"),
            Self::TaskList => ("csv", "CSV task list"),
            Self::Psplib => ("psplib", "PSPLIB"),
            Self::Patterson => ("patterson", "Patterson"),
            Self::Aslib => ("aslib", "ASLIB"),
            Self::ProgenMax => ("progen-max", "ProGen/max"),
            Self::JobShop => ("job-shop", "job shop"),
            Self::FlexibleJobShop => ("flexible-job-shop", "flexible job shop"),
            Self::JobShopSetups => ("job-shop-setups", "job shop with setups"),
        }
    }

    /// What a file's name suggests. It counts only where the content leaves doubt.
    pub(super) fn by_extension(file_name: &str) -> Option<Self> {
        Some(match file_name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "json" => Self::Json,
            "csv" | "tsv" => Self::TaskList,
            "sm" | "mm" => Self::Psplib,
            "rcp" => Self::Patterson,
            "sch" => Self::ProgenMax,
            "jss" | "jsp" => Self::JobShop,
            "fjs" => Self::FlexibleJobShop,
            _ => return None,
        })
    }

    /// Their titles as a list in a sentence.
    pub(super) fn titles(formats: &[Self], conjunction: &str) -> String {
        super::listed(formats.iter().map(|format| format.title()), conjunction)
    }
}

//! What comes of reading a source once.

use super::error::ReadError;
use super::format::Format;
use super::table::Table;
use crate::model::Instance;

#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    /// It may still have questions to ask.
    Table(Box<Table>),
    Other {
        format: Format,
        instance: Box<Instance>,
        remarks: Vec<String>,
    },
}

impl Reading {
    pub fn format(&self) -> Format {
        match self {
            Self::Table(_) => Format::Table,
            Self::Other { format, .. } => *format,
        }
    }

    /// What was assumed on the way to the instance, or left out, in sentences.
    pub fn remarks(&self) -> Vec<String> {
        match self {
            Self::Table(table) => {
                let remarks = table.report.assumptions.iter().chain(&table.report.omissions);
                remarks.map(|remark| remark.text.clone()).collect()
            }
            Self::Other { remarks, .. } => remarks.clone(),
        }
    }

    pub fn instance(self) -> Result<Instance, ReadError> {
        match self {
            Self::Table(table) => table.instance(),
            Self::Other { instance, .. } => Ok(*instance),
        }
    }
}

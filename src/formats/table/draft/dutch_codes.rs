//! In Microsoft Project's Dutch edition BE is "begin na einde", finish-start, and EB is start-finish. In Dutch
//! textbooks EB is "einde-begin", finish-start, and BE is start-finish.

use super::mention::Mention;
use crate::formats::table::error::TableError;
use crate::formats::table::remedy::Choice;
use crate::formats::table::report::Report;
use crate::model::LinkKind;

/// The links come as Microsoft Project means them.
pub fn settle(mentions: &mut [Mention], report: &mut Report) {
    let first = |codes: &[&str]| {
        mentions
            .iter()
            .find(|mention| mention.terms.code.is_some_and(|code| codes.contains(&code)))
            .map(|mention| mention.line)
    };
    let Some(line) = first(&["BE", "EB"]) else { return };
    let options = [
        ("BE", "BE, as in Microsoft Project, and EB is start-finish"),
        ("EB", "EB, and BE is start-finish"),
    ];
    let choice = Choice::new("finish-start", "The code for finish-start is", &options);
    let chosen = match [first(&["GB", "GE"]), first(&["BB", "EE"]), first(&["EB"])] {
        [Some(_), None, _] | [None, None, None] => Some(report.assume(choice, 0)),
        [None, Some(_), Some(_)] if first(&["BE"]).is_none() => Some(report.assume(choice, 1)),
        _ => report.ask(choice, Some(line), TableError::UnclearCodes),
    };
    for terms in mentions.iter_mut().map(|mention| &mut mention.terms).filter(|_| chosen == Some(1))
    {
        match terms.code {
            Some("EB") => terms.kind = LinkKind::FinishStart,
            Some("BE") => terms.kind = LinkKind::StartFinish,
            _ => {}
        }
    }
}

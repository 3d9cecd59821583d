//! Refused text stays until it is mended or discarded.

use super::*;
use crate::model::Subject;

fn duration(activity: usize) -> Field {
    Field::Mode(activity, 0, ModeField::Duration)
}

fn held(session: &Session) -> Vec<String> {
    let entries = session.refused_entries().iter();
    entries
        .map(|entry| format!("{} = {}", entry.field.title(session.instance()), entry.text))
        .collect()
}

#[test]
fn entries_outlast_other_edits_and_follow_their_parts() {
    let mut session = Session::new(two_frames());
    session.refusal_of(Edit::Set(duration(3), "soon".into()));
    session.refusal_of(Edit::Set(Field::Link(Subject::Arc(4), LinkField::Lag), "x".into()));
    session.set(duration(0), "2.5");
    session.set(Field::Activity(3, ActivityField::Id), "stem");
    session.make(Edit::Delete(vec![Subject::Activity(1)]));
    for command in [Command::Show(Tab::Links), Command::Dismiss, Command::Undo, Command::Redo] {
        session.apply(command);
        assert_eq!(held(&session), ["stem: duration = soon", "stem → ship: lag = x"]);
    }
    session.make(Edit::Delete(vec![Subject::Activity(2)]));
    assert_eq!(held(&session), [""; 0]);
}

#[test]
fn an_entry_goes_when_it_is_mended_pasted_over_or_discarded() {
    let paste = Edit::PasteBlock {
        sheet: Sheet::Activities { all: false },
        corner: (0, 1),
        text: "7\n8".into(),
    };
    let ends = [
        Command::Edit(Edit::Set(duration(0), "3".into())),
        Command::Edit(paste),
        Command::Discard(duration(0)),
    ];
    for end in ends {
        let mut session = Session::new(two_frames());
        for (activity, text) in [(0, "?!"), (3, "-1"), (0, "soon")] {
            session.refusal_of(Edit::Set(duration(activity), text.into()));
        }
        assert_eq!(held(&session), ["fork: duration = -1", "weld: duration = soon"]);
        session.apply(end);
        assert_eq!(held(&session), ["fork: duration = -1"]);
    }
}

#[test]
fn a_refused_choice_is_not_held() {
    let mut session = Session::new(two_frames());
    session.refusal_of(Edit::Set(Field::Resource(0, ResourceField::Kind), "non-renewable".into()));
    assert_eq!(held(&session), [""; 0]);
}

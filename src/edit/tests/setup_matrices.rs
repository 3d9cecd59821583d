//! A matrix of setup times that is pasted or dropped onto a resource.

use super::*;
use serde_json::{Value, json};

/// A press without setups, used by a white and a black activity.
fn press() -> Session {
    Session::new(instance(json!({
        "resources": [{"id": "press", "capacity": 1}, {"id": "idle", "capacity": 1}, {"id": "cash", "kind": "nonrenewable", "capacity": 1}],
        "activities": [{"id": "a", "class": "white", "demands": {"press": 1}}, {"id": "b", "class": "black", "demands": {"press": 1}}]
    })))
}

fn dropped(pool: usize, text: &str) -> Value {
    json!(press().make(Edit::ReadSetups(pool, text.into())).resources[pool].setups)
}

#[test]
fn any_separator_and_any_labels_give_the_same_matrix() {
    let layouts = [
        "0|2\n6|0",
        "-|2|\r\n6|-|\r\n\r\n",
        "white|black\n0|2\n6|0\n",
        "white|0|2\nblack|6|0",
        "|white|black\nwhite|0|2\nblack|6|0",
        "\u{feff}from/to|white|black\nblack|6|0\nwhite|0|2",
        "white|black\nwhite|0|2\nblack|6|0",
    ];
    for separator in ["\t", ",", ", ", ";", "   "] {
        for text in layouts.map(|layout| layout.replace('|', separator)) {
            assert_eq!(
                dropped(0, &text),
                json!({"classes": ["white", "black"], "times": [[0, 2], [6, 0]]}),
                "{text:?}"
            );
        }
    }
}

#[test]
fn numbers_may_be_labels_and_times_may_be_fractions() {
    let numbered = json!({"classes": ["0", "1", "2"], "times": [[0, 4, 2], [3, 0, 5], [1, 6, 0]]});
    assert_eq!(dropped(0, "0,1,2\n0,4,2\n3,0,5\n1,6,0\n"), numbered);
    assert_eq!(dropped(0, ",0,1,2\n0,0,4,2\n1,3,0,5\n2,1,6,0\n"), numbered);
    assert_eq!(dropped(1, ",3,5\n3,,4\n5,4,")["times"], json!([[0, 3, 5], [3, 0, 4], [5, 4, 0]]));
    for text in ["0 1,5\n2,5 0", "0;1,5\n2,5;0", "0,1.5\n2.5,0", "0,\"1,5\"\n\"2,5\",0"] {
        assert_eq!(
            dropped(1, text),
            json!({"classes": ["Class 1", "Class 2"], "times": [[0, 3], [5, 0]]}),
            "{text}"
        );
    }
    for text in [",a,b,Initial\na,0,1,7\nb,2,0,8", ",a,b\ninitial,7,8\na,0,1\nb,2,0"] {
        assert_eq!(
            dropped(1, text),
            json!({"classes": ["a", "b"], "times": [[0, 1], [2, 0]], "initial": [7, 8]})
        );
    }
}

#[test]
fn classes_that_a_matrix_does_not_name_keep_their_times() {
    let mut session = Session::new(two_frames());
    let paste = |column, text: &str| Edit::PasteBlock {
        sheet: Sheet::Setups(0),
        corner: (0, column),
        text: text.into(),
    };
    let mut after = |edit| json!(session.make(edit).resources[0].setups);
    assert_eq!(
        after(paste(1, "red,black\n0,4\n5,0")),
        json!({"classes": ["white", "black", "red"], "times": [[0, 2, 0], [6, 0, 5], [0, 4, 0]], "initial": [1, 1, 0]})
    );
    assert_eq!(after(paste(1, "0,5\n1,5\n"))["times"], json!([[1, 4, 0], [3, 0, 10], [0, 8, 0]]));
}

#[test]
fn what_is_no_matrix_is_refused_with_its_cause() {
    let cases = [
        (0, "", "nothing to read"),
        (0, "1,2", "at least two rows"),
        (0, "0,1,2\n3,0\n1,6,0", "row 2 has 2 cells"),
        (0, "0,1\n2,0\n3,4\n5,6", "4 rows and 2 columns"),
        (0, "0,1,2\n3,0,5\n1,6,0", "for 3 classes and does not name them, but this resource has 2"),
        (0, "a,a\n0,1\n2,0", "given twice"),
        (0, "name,duration,after\nweld,3,\npaint,2,weld", "top and its side differ"),
        (0, "a,b\n0,soon\n2,0", "Row 2, column 2"),
        (0, "0,-1\n2,0", "Only lags"),
        (2, "0,1\n2,0", "non-renewable"),
    ];
    for (pool, text, cause) in cases {
        let words = press().refusal_of(Edit::ReadSetups(pool, text.into()));
        assert!(words.contains(cause), "{text:?}: {words}");
    }
}

#[test]
fn other_pasted_text_is_not_taken_for_a_matrix() {
    for text in [
        "saw\t2\ndrill\t1",
        "Crew 1\nCrew 2",
        "1,5\n2,5",
        "2 2\n0 3 1 2\n1 4 0 1",
        "name,duration\na,1\nb,2",
    ] {
        assert!(!setup_matrix::is_matrix(text), "{text}");
    }
    assert!(setup_matrix::is_matrix("\twhite\tblack\nwhite\t0\t2\nblack\t6\t0"));
}

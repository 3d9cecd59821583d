use super::*;

#[test]
fn what_is_wrong_is_reported_with_its_line() {
    let cases = [
        ("A,1,\nB,soon,\n", "Line 4: Expected a number for the duration of \"B\""),
        ("A,1.000,\n", "Line 3: \"1.000\" for a time could have decimals or thousands"),
        ("A,-1,\n", "Line 3: Activity \"A\" has -1"),
        ("A,1,\n\nA,2,\n", "Line 5: \"A\" is already used on line 3"),
        ("A,,\n", "Line 3: \"A\" has no duration"),
        (",1,\n", "Line 3: This task has no name"),
        (
            "Weld,1,\nB,1,Wled\n",
            "Line 4: \"B\" is linked to \"Wled\", which is no task in the list. Did you mean \"Weld\"?",
        ),
        ("A,1,\nB,1,A-1\n", "Line 4: \"B\" is linked to \"A-1\""),
        ("1,1,\n5,1,\n7,1,2\n", "Line 5: \"7\" is linked to \"2\""),
        ("A,1,\"B\nB,1,\n", "Line 3: A quotation mark opens a cell"),
        ("A,1,\nB,1", "Line 4: The file is cut off"),
        ("A,1,A\n", "Line 3: The arcs form a cycle"),
        ("", "Line 2: There are headings but no tasks"),
    ];
    for (rows, start) in cases {
        let message = refusal(&format!("Title\nname,duration,predecessors\n{rows}"));
        assert!(message.starts_with(start), "{message}");
    }
    assert!(
        refusal("name,duration\nA,1\nB,2,5\n").starts_with("Line 3: \"5\" stands under no heading")
    );
}

#[test]
fn all_problems_are_reported_at_once() {
    let message = refusal("task,time,after,crew\nA,soon,,1\nB,1,X,1\nC,,B,1\nD,1,C,1\n");
    let lines: Vec<&str> = message.lines().map(|line| &line[..7]).collect();
    assert_eq!(lines, ["No capa", "Line 2:", "Line 3:", "Line 4:"], "{message}");
}

#[test]
fn no_answer_that_is_offered_drops_links_wholesale() {
    let remedies = |text: &str| {
        let obstacles = Table::read(text, &Answers::default()).unwrap().report.obstacles;
        obstacles.into_iter().map(|obstacle| obstacle.remedy).collect::<Vec<_>>()
    };
    assert_eq!(
        remedies("task,time,predecessors\nA,1,\nB,1,X\nC,1,Y\n"),
        [Remedy::None, Remedy::None]
    );
    let extract = "id,time,predecessors\n1,1,\n2,1,1\n3,1,2;90\n";
    assert!(matches!(remedies(extract)[..], [Remedy::Choice(_)]));
    assert_eq!(
        picture(&read_with(extract, "--assume unknown-links=drop")),
        "1:1 2:1 3:1; 1>2, 2>3"
    );
    assert_eq!(
        remedies("task,time,after\nSurvey the site,1,\nB,1,Survey\nC,1,B\nD,1,B\n"),
        [Remedy::None]
    );
    assert_eq!(remedies("id,time,after\n1,1,\n2,1,1\n3,1,2\n4,1,All\n"), [Remedy::None]);
    // A linked task without a duration may become a milestone, but may not vanish.
    let [Remedy::Choice(choice)] = &remedies("task,time,after\nA,1,\nB,,A\nC,1,B\n")[..] else {
        panic!()
    };
    assert_eq!(choice.options.len(), 1);
}

#[test]
fn a_matrix_of_setup_times_is_named_as_one() {
    for text in ["0,1,2\n0,4,2\n3,0,5\n1,6,0\n", ",red,blue\nred,0,4\nblue,3,0\n"] {
        assert!(refusal(text).contains("matrix of setup times"), "{text}");
    }
}

#[test]
fn a_wrong_answer_is_refused_with_the_right_ones() {
    let message =
        source("task,time\nA,1 wk\nB,1 d\n", "--assume week=8").read().unwrap_err().to_string();
    assert_eq!(message, "\"8\" is no answer to \"week\". Choose 5, 4, 6 or 7.");
}

use super::*;
use crate::formats::Source;
use crate::formats::tests::{fixture, refusal, sample};
use crate::model::Instance;
use serde_json::json;

fn read(text: &str) -> Instance {
    crate::formats::read(text.as_bytes(), Some("shed.csv"))
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn links(text: &str) -> String {
    let instance = read(text);
    let all = instance.arcs.iter().chain(&instance.lags);
    all.map(|link| format!("{}>{} {} {}; ", link.from, link.to, link.kind.name(), link.lag))
        .collect::<String>()
        .replace(" finish-start 0", "")
}

#[test]
fn every_column_is_read() {
    let tree = serde_json::to_value(sample("shed.csv")).unwrap();
    assert_eq!(
        tree["resources"],
        json!([{"id": "crew", "capacity": 3}, {"id": "crane", "capacity": 1}])
    );
    assert_eq!(
        tree["activities"][1],
        json!({"id": "Foundation", "class": "concrete", "duration": 4, "demands": {"crew": 2}, "release": 3})
    );
    assert_eq!(
        (&tree["activities"][2]["deadline"], &tree["activities"][3]["due"]),
        (&json!(20), &json!(12))
    );
    assert_eq!(
        links(&fixture("shed.csv")),
        "Survey>Foundation; Foundation>Façade start-start 2; Foundation>Roof; Façade>Roof; Roof>Handover finish-start 1; "
    );
}

#[test]
fn a_list_as_it_is_really_saved_gives_the_same_instance() {
    let clean = fixture("shed.csv");
    let split_by =
        |delimiter| clean.replace(',', delimiter).replace(&format!("{delimiter} "), ", ");
    let header = clean.lines().next().unwrap();
    let saved = [
        split_by("\t").replace('"', ""),
        split_by(";").replace(";4;", ";4,0;"),
        format!("sep=;\n{}", split_by(";")),
        split_by(" , "),
        clean
            .replace(",4,", ",4.0,")
            .replace(",,", ",-,")
            .replace(",-,\n", ",,\n")
            .replace("-,,\n", ",,\n"),
        clean
            .replace("name,duration,predecessors", "Task Name,DURATION ,Predecesors")
            .replace("due", "Due date"),
        format!("Garden shed: task list, 2nd draft\n\n,,,\n{clean}\n,,,,\n"),
        format!(
            "# name, duration and so on\n{}",
            clean.replace("\nRoof", "\n# check this, \"soon\n\nRoof")
        ),
        clean.replace('\n', ",,\n"),
        clean.lines().map(|line| format!(",{line}\n")).collect(),
        clean.replace("\nRoof", &format!("\n{header}\nRoof")),
        clean.replace(" (3)", "").replace(" (1)", "") + "Capacity,,,3,1\nTotal,14\n",
        clean.replace("Foundation, Façade", "2;3").replace("Roof FS+1", "4fs + 1"),
        clean.replace(",,,,,", ""),
    ];
    for text in saved {
        assert_eq!(read(&text), sample("shed.csv"), "{text}");
    }
}

#[test]
fn links_are_read_in_each_spelling() {
    let last = |cell: &str| {
        links(&format!("task;time;after\nA;1;\nB;1;\nB-1;1;\nBOSS;1;\nZ;1;\"{cell}\"\n"))
    };
    for cell in ["A;B", "A, B", "a b", "A and B", "1,2", "A,B,", "A,B,A"] {
        assert_eq!(last(cell), "A>Z; B>Z; ", "{cell}");
    }
    assert_eq!(last("B-1, BOSS+2"), "B-1>Z; BOSS>Z finish-start 2; ");
    assert_eq!(last("1SS-2;1FF"), "A>Z start-start -2; A>Z finish-finish 0; ");
    assert_eq!(last("2,0"), "B>Z; ");
    assert_eq!(last("none"), "");
}

#[test]
fn an_export_of_a_planning_tool_is_read() {
    let text = "ID,Task Name,Duration,Start,Predecessors,Resource Names\n10,Dig,3 days?,Mon 1/6,,Ann[200%]\n20,Pour,1 day,Thu 1/9,10FS+2 days,\"Ann,Mixer\"\n";
    let mut source = Source::new(text.as_bytes(), None).unwrap();
    assert!(
        source
            .read()
            .unwrap_err()
            .to_string()
            .starts_with("No capacity is given for \"Ann\" or \"Mixer\"")
    );
    let list = TaskList::new(text, &source.answers).unwrap();
    assert_eq!(list.needs()["Ann"], Need { is_budget: false, capacity: None, least: 2 });
    assert_eq!(list.remarks(), ["The column \"Start\" is not read."]);
    source.answers.capacities = [("ann".into(), "2".into()), ("Mixer".into(), "1".into())].into();
    let tree = serde_json::to_value(source.read().unwrap()).unwrap();
    assert_eq!(tree["arcs"], json!([{"from": "Dig", "to": "Pour", "lag": 2}]));
    assert_eq!(
        (&tree["time_unit"], &tree["activities"][1]["demands"]),
        (&json!("d"), &json!({"Ann": 1, "Mixer": 1}))
    );
}

#[test]
fn answers_give_roles_to_columns_without_known_headings() {
    for (text, labels) in [
        ("Co;Jak dlouho\nA;3\nB;4\n", ["Co", "Jak dlouho"]),
        ("A,3\nB,4\n", ["Column 1", "Column 2"]),
    ] {
        let mut source = Source::new(text.as_bytes(), None).unwrap();
        assert!(source.read().unwrap_err().to_string().contains("No column holds the name"));
        source.answers.roles =
            labels.map(String::from).into_iter().zip([Role::Name, Role::Duration]).collect();
        assert_eq!(
            source
                .read()
                .unwrap()
                .activities
                .iter()
                .map(|activity| activity.duration)
                .collect::<Vec<_>>(),
            [3, 4]
        );
    }
}

#[test]
fn what_is_wrong_is_reported_with_its_line() {
    let cases = [
        ("A,2.5,\n", "Line 3: \"2.5\" is not a whole number"),
        (
            "A,1.000,\n",
            "Line 3: \"1.000\" for the duration of \"A\" could have decimals or thousands",
        ),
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
        ("A,1,\nB,1,\nC,1,A,B\n", "Line 5: \"B\" stands under no heading"),
        ("A,1,\"B\nB,1,\n", "Line 3: A quotation mark opens a cell"),
        ("A,1,\nB,1", "Line 4: The file is cut off"),
        ("A,1 day,\nB,2 h,\n", "Line 4: \"2 h\" is in h, but other times are in d"),
        ("A,1,A\n", "Line 3: The arcs form a cycle"),
        ("", "Line 2: There are headings but no tasks"),
    ];
    for (rows, start) in cases {
        let message = refusal(&format!("Title\nname,duration,predecessors\n{rows}"));
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn a_task_that_is_commented_out_is_remarked_on_and_a_numbered_one_is_read() {
    let list = TaskList::new("name,duration\n#1 weld,2\n# paint,3\n", &Answers::default()).unwrap();
    assert_eq!(
        (list.tasks.len(), list.remarks()),
        (1, vec!["Line 3 is skipped as a comment.".to_owned()])
    );
}

#[test]
fn roles_are_listed_in_their_own_order() {
    assert!(Role::ALL.iter().enumerate().all(|(index, role)| *role as usize == index));
}

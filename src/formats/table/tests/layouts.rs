use super::*;
use crate::formats::tests::{fixture, sample};
use serde_json::json;

const PLAIN: &str = "A:3 B:5 C:2; A>C, B>C";

#[test]
fn every_column_of_our_own_layout_is_read() {
    let shed = sample("shed.csv");
    let tree = serde_json::to_value(&shed).unwrap();
    assert_eq!(tree["version"], 1);
    assert_eq!(
        tree["resources"],
        json!([{"id": "crew", "capacity": 3}, {"id": "crane", "capacity": 1}])
    );
    assert_eq!(
        tree["activities"][1],
        json!({"id": "Foundation", "class": "concrete", "duration": 4, "demands": {"crew": 2}, "release": 3})
    );
    assert_eq!((shed.activities[2].deadline, shed.activities[3].due), (Some(20), Some(12)));
    assert!(picture(&shed).ends_with(
        "Survey>Foundation, Foundation>Façade SS+2, Foundation>Roof, Façade>Roof, Roof>Handover FS+1"
    ));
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
        format!("{clean}\nAll times are in days, and the crane is hired.\n"),
    ];
    for text in saved {
        assert_eq!(Instance { name: "shed".into(), ..read(&text) }, sample("shed.csv"), "{text}");
    }
}

#[test]
fn ruled_aligned_and_turned_tables_are_found() {
    assert_all(
        &[
            "# Week 3\nDo this, and soon.\n\n| Task | Time | After |\n|:--|--:|---|\n| **A** | 3 | — |\n| `B` | $5$ | |\n| C | 2 | A,<br>B |\n\nWhat is critical?\n",
            "> Task | Time | After\n> --- | --- | ---\n> A | 3 | -\n> B | 5 | -\n> C | 2 | A, B\n",
            "+------+------+-------+\n| Task | Time | After |\n+------+------+-------+\n| A    | 3    |       |\n| B    | 5    |       |\n| C    | 2    | A B   |\n+------+------+-------+\n",
            "| Term | Meaning |\n|---|---|\n| ES | earliest |\n\nNow:\n\n| Task | Time | After |\n|---|---|---|\n| A | 3 | |\n| B | 5 | |\n| C | 2 | AB |\n",
            "Task name   Comes after   Duration\nA                         3\nB                         5\nC           A, B          2\n",
            "Task Duration Predecessors\nA 3 -\nB 5\nC 2 A B\n",
            "Activity Immediate predecessor Duration (in weeks)\nA    -     3\nB    -     5\nC    A, B  2\n",
            "Activity (1),Duration (2),Predecessors (3)\nA,3,\nB,5,\nC,2,A B\n",
            "Task,Time,After\nA,3,\nB,5,\nC,2,A B\nTotal project time,10,\n",
            "Activity,A,B,C\nDuration,3,5,2\nPredecessors,-,-,\"A,B\"\n",
            "Use this:\n```csv\ntask,duration,after\nA,3,\nB,5,\nC,2,A;B\n```\nGood luck, all 40 of you.\n",
        ],
        PLAIN,
    );
}

#[test]
fn tables_without_headings_are_read_by_their_cells() {
    assert_all(
        &["A,3,\nB,5,\nC,2,A;B\n", "A 3\nB 5\nC 2 A B\n", "1,A,3,\n2,B,5,\n3,C,2,1 2\n"],
        PLAIN,
    );
    assert_all(
        &["1 3\n2 5\n3 2 1 2\n4 1 3\n", "1,3,0\n2,5,0\n3,2,2,1,2\n4,1,1,3\n"],
        "1:3 2:5 3:2 4:1; 1>3, 2>3, 3>4",
    );
}

#[test]
fn links_and_capacities_may_stand_in_a_second_table() {
    let tasks = "task,duration,crew\nA,3,1\nB,5,2\nC,2,1\n\n";
    let instance = read(&format!("{tasks}from,to\nA,C\nB,C\n\nresource,capacity\ncrew,2\n"));
    assert_eq!(picture(&instance), "A:3@crew B:5@crew*2 C:2@crew; A>C, B>C");
    assert_eq!(instance.resources[0].capacity, 2);
    let unclear = "|task|time|\n|-|-|\n|A|3|\n|B|5|\n\n|x|y|\n|-|-|\n|A|B|\n";
    assert!(refusal(unclear).contains("Does it list links?"));
}

#[test]
fn other_sheets_may_hold_links_assignments_and_capacities() {
    let sheets = [
        ("Resource_Table", "ID\tName\tMax Units\n1\tCrew\t300%\n"),
        ("Assignment_Table", "Task Name\tResource Name\tWork\tUnits\nA\tCrew\t48 hrs\t200%\n"),
        ("Links", "Predecessor\tSuccessor\nA\tB\n"),
    ];
    let read = |sheets: &[_]| {
        Table::read_beside("Name\tDuration\nA\t3\nB\t5\n", sheets, &Answers::default())
            .unwrap()
            .instance()
    };
    let instance = read(&sheets).unwrap();
    assert_eq!(
        (picture(&instance), instance.resources[0].capacity),
        ("A:3@Crew*2 B:5; A>B".into(), 3)
    );
    let broken = read(&[("Links", "From\tTo\nA\tB\nA\tB\nA\tX\n")]).unwrap_err().to_string();
    assert!(broken.starts_with("Sheet \"Links\", line 4:"), "{broken}");
}

#[test]
fn a_second_table_of_other_things_is_named_and_left_out() {
    let text = "ID,Name,Duration,Predecessors\n0,A,3,\n1,B,5,\n2,C,2,0;1\n\n\nID,Name,Default role,e-mail\n0,Ann,Default:0,\n";
    assert_all(&[text], PLAIN);
    assert!(remarks(text).contains("The table at line 7 is not read."));
}

#[test]
fn headings_may_fill_two_rows() {
    let text =
        "Activity,After,Normal,,Crash,\n,,Time,Cost,Time,Cost\nA,,3,10,2,15\nB,A,2,10,2,10\n";
    assert_all(&[text], "A:3|2 B:2; A>B");
    assert_eq!(read("Task,Time\n,(hours)\nA,3\n").time_unit, "hours");
}

#[test]
fn arrows_are_known_with_and_without_headings() {
    assert_all(
        &[
            "i,j,t\n1,2,4\n1,3,2\n2,3,0\n3,4,6\n",
            "4 4\n1 2 4\n1 3 2\n2 3 0\n3 4 6\n",
            "Start,End,Duration\n1,2,4\n1,3,2\n2,3,0\n3,4,6\n",
            "Preceding event,Succeeding event,Days\n1,2,4\n1,3,2\n2,3,0\n3,4,6\n",
            "Job\t1-2\t1-3\t2-3\t3-4\nDuration\t4\t2\t0\t6\n",
        ],
        "1-2:4 1-3:2 2-3:0 3-4:6; 1-2>2-3, 1-3>3-4, 2-3>3-4",
    );
    assert!(
        refusal("1,2,3,4\n2,4,4,1\n3,2,2,3\n4,3,3,1\n")
            .contains("No column is recognised as the duration")
    );
    // These are the times of a plan, though they happen to form a network.
    assert_all(&["Task,Start,End,Duration\nA,0,3,3\nB,3,5,2\nC,5,6,1\n"], "A:3 B:2 C:1; ");
}

#[test]
fn mermaid_tasks_follow_dates_ids_or_the_line_above() {
    let chart = "gantt\n title Plan: first\n dateFormat YYYY-MM-DD\n excludes weekends\n section Build\n A :done, a, 2027-01-07, 3d\n B :2d\n %% later\n C :c, 2027-01-11, 2027-01-13\n D :milestone, after a c, 0d\n";
    let instance = read(&format!("Notes\n\n```mermaid\n{chart}```\n"));
    assert_eq!(picture(&instance), "A:3 B:2 C:2 D:0; A>B, A>D, C>D");
    assert_eq!(
        (instance.activities[2].release, &instance.activities[3].group[..]),
        (2, &["Build".to_owned()][..])
    );
    assert_all(&["gantt\ndateFormat HH:mm\nA :a, 08:00, 90m\nB :after a, 1h\n"], "A:90 B:60; A>B");
    assert_all(
        &["gantt\ndateFormat DDD\nA :x, 001, 2d\nB :x, after x, 1d\nC :after x, 1d\n"],
        "A:2 B:1 C:1; A>B, B>C",
    );
    assert!(
        refusal("gantt\nA :a, 2027-01-07, 3d\nB :after x, 1d\n")
            .starts_with("Line 3: \"B\" is linked to \"x\"")
    );
}

#[test]
fn a_task_that_is_commented_out_is_remarked_on_and_can_be_read() {
    let text = "name,duration\n#1 weld,2\n# paint,3\n% check,1\n";
    assert_all(&[text], "#1 weld:2 % check:1; ");
    assert!(remarks(text).contains("on line 3, is left out"));
    assert_eq!(read_with(text, "--assume comments=read").activities.len(), 3);
}

#[test]
fn a_ditto_mark_repeats_the_cell_above_but_no_duration() {
    assert_all(
        &[
            "Task,Time,After\nA,3,\nB,5,A\nC,2,〃\n",
            "Task,A,B,C\nDuration,3,5,2\nPredecessors,-,A,⇠\n",
            "Task\tPlanned\t⇠\n〃\tDuration\tPredecessors\nA\t3\t\nB\t5\tA\nC\t2\t〃\n",
        ],
        "A:3 B:5 C:2; A>B, A>C",
    );
    assert!(refusal("Task,Time,After\nA,3,\nB,〃,A\n").contains("no duration"));
}

#[test]
fn arrows_that_a_spreadsheet_turned_into_dates_are_arrows() {
    let spellings = [
        ["02-Jan", "03-Jan", "03-Feb", "13-Mar", "13-14"],
        ["01-Feb", "01-Mar", "02-Mar", "Mar-13", "13-14"],
        ["1/2/2024", "1/3/2024", "2/3/2024", "3/13/2024", "13-14"],
        ["2024-02-01", "2024-03-01", "2024-03-02", "2013-03-01", "13-14"],
        ["1月2日", "1月3日", "2月3日", "3月13日", "13-14"],
    ];
    for names in spellings {
        let rows: String = names.iter().map(|name| format!("{name},2\n")).collect();
        let down = format!("Activity,Duration\n{rows}");
        assert_all(
            &[&down, &format!("Activity,{}\nDuration,2,2,2,2,2\n", names.join(","))],
            "1-2:2 1-3:2 2-3:2 3-13:2 13-14:2; 1-2>2-3, 1-3>3-13, 2-3>3-13, 3-13>13-14",
        );
        assert!(read_with(&down, "--assume dated-arrows=dates").arcs.is_empty());
    }
    let open = "Task,i-j,Time\nA,2-Jan,3\nB,3-Jan,4\nC,4-Feb,2\nD,5-Mar,2\n";
    assert!(refusal(open).contains("or an arrow"));
    assert!(picture(&read_with(open, "--assume dated-arrows=arrows")).ends_with("; A>C, B>D"));
    let diary = "Date,Task,Hours\n2024-01-02,A,1\n2024-01-03,B,1\n2024-02-05,C,1\n2024-02-06,D,1\n";
    assert_all(&[diary], "A:1 B:1 C:1 D:1; ");
}

#[test]
fn an_arrows_time_may_stand_between_its_events() {
    assert_all(
        &["1 1 16 2\n2 1 14 3\n3 2 19 3\n4 2 12 4\n5 3 17 4\n"],
        "1:16 2:14 3:19 4:12 5:17; 1>3, 1>4, 2>5, 3>5",
    );
}

#[test]
fn arrows_below_counts_that_also_fit_a_flow_shop_are_a_question() {
    let text = "5 4\n1 1 16 2\n2 1 14 3\n3 2 19 3\n4 2 12 4\n5 3 17 4\n";
    assert!(refusal(text).ends_with("as flow shop or table."));
}

#[test]
fn times_of_day_are_no_events() {
    let text = "Dig;7;8:00;9:00\nPour;2;9:00;11:00\nSeal;5;11:00;12:00\n";
    assert!(refusal(text).contains("the duration"));
}

#[test]
fn a_linked_table_goes_before_the_chart_that_is_drawn_from_it() {
    let chart =
        "\n```mermaid\ngantt\nA :a, 2027-01-04, 3d\nB :b, 2027-01-04, 5d\nC :after b, 2d\n```\n";
    for headings in ["|任務|需時(天)|前置任務|", "|Task|Kesto (days)|After|"] {
        assert_all(&[&format!("{headings}\n|-|-|-|\n|A|3|-|\n|B|5|-|\n|C|2|A,B|\n{chart}")], PLAIN);
    }
}

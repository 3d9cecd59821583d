//! Tables in the shapes that people bring. Those in `fixtures/tables` are model-written.

use crate::running::{FIXTURES, run};

#[test]
fn each_sample_table_gives_its_makespan_without_help() {
    let expected = std::fs::read_to_string(format!("{FIXTURES}/tables/expected.csv")).unwrap();
    let rows: Vec<Vec<&str>> =
        expected.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert!(rows.len() >= 48);
    for row in rows {
        let ran = run(&format!("solve tables/{} --json {}", row[0], row[2]), "");
        if row[1] == "refused" {
            assert_eq!((ran.status, &ran.output[..]), (2, ""), "{row:?}");
            continue;
        }
        let result = ran.json();
        let makespan = result["values"]["makespan"].as_f64().unwrap()
            / result["ticks"].as_f64().unwrap_or(1.0);
        assert_eq!(
            (makespan.to_string(), &result["status"]),
            (row[1].to_owned(), &"optimal".into()),
            "{row:?}"
        );
    }
}

#[test]
fn the_reading_is_printed_with_the_flags_that_change_it() {
    let table = "Task,Duration,Needs,Room\nA,1 wk,,7\nB,2 d,A,4\n";
    let ran = run("solve - --json", table);
    for words in [
        "a list of tasks",
        "\"Needs\" as predecessors",
        "--assume week=4|6|7",
        "--column Room=resource",
        "A → B",
    ] {
        assert!(ran.remarks.contains(words), "{words}: {ran:?}");
    }
    assert_eq!(run("solve - --json --assume week=7", table).json()["values"]["makespan"], 9);
    let idle = run("solve - --assume weak=7", table);
    assert!(idle.status == 2 && idle.remarks.contains("no assumption called \"weak\""), "{idle:?}");
}

#[test]
fn a_question_stops_the_command_until_a_flag_answers_it() {
    let table = "Task,Duration,X,Crew\nA,3,,1\nB,5,1,1\nC,2,2,1\n";
    let ran = run("solve -", table);
    let asks = |flag| ran.remarks.contains(flag);
    assert!(
        ran.status == 2 && asks("--column X=predecessors|successors|ignore") && asks("--capacity"),
        "{ran:?}"
    );
    for flag in ["--capacity Crew=1", "--unlimited"] {
        let answered = run(&format!("solve - --json --column X=predecessors {flag}"), table);
        assert_eq!(answered.json()["values"]["makespan"], 10);
    }
}

#[test]
fn fractions_come_back_from_a_written_task_list() {
    let table = "name,a,m,b,after\nA,1,2,4,\nB,1,1,1,A SS+0.125\n";
    let written = run("convert - --to csv", table);
    assert!(written.remarks.contains("lacks estimates"), "{written:?}");
    let [before, after] = [table, &written.output].map(|text| run("solve - --json", text).json());
    assert_eq!((&before["ticks"], &before["values"]), (&24.into(), &after["values"]));
}

use super::*;

#[test]
fn summaries_pass_their_links_on_however_the_outline_is_shown() {
    let texts = [
        "ID,Name,Duration,Predecessors,Outline Level\n1,A,4,,1\n2,S,5,1,1\n3,B,3,,2\n4,C,2,3,2\n5,D,6,2,1\n",
        "ID,Name,Duration,Predecessors,WBS\n1,A,4,,1\n2,S,,1,2\n3,B,3,,2.1\n4,C,2,3,2.2\n5,D,6,2,3\n",
        "ID,Name,Duration,Predecessors\n1.0,A,4,\n2.0,S,5,1.0\n2.1,B,3,\n2.2,C,2,2.1\n3.0,D,6,2.0\n",
        "Name\tDuration\tPredecessors\nA\t4\t\nS\t5\t1\n   B\t3\t\n   C\t2\t3\nD\t6\t2\n",
        "Name,Duration,Predecessors,Parent\nA,4,,\nS,5,A,\nB,3,,S\nC,2,B,S\nD,6,S,\n",
        "ID,Name,Duration,Predecessors\nR,A,4,\nX,S,,R\nX1,B,3,\nX2,C,2,X1\nY,D,6,X\n",
        "ID,Name,Duration,Start,Finish,Predecessors\n1,A,4,1/4/27,1/7/27,\n2,S,5,1/8/27,1/14/27,1\n3,B,3,1/8/27,1/12/27,\n4,C,2,1/13/27,1/14/27,3\n5,D,6,1/15/27,1/22/27,2\n",
    ];
    assert_all(&texts, "A:4 B:3 C:2 D:6; A>B, B>C, C>D");
    assert!(
        texts
            .iter()
            .all(|text| read(text).activities[2].group == ["S"] && remarks(text).contains("\"S\""))
    );
}

#[test]
fn a_link_reaches_every_first_and_last_task_of_nested_summaries() {
    let text = "ID,Name,Duration,Predecessors,Outline Level\n1,S,9,,1\n2,T,3,,2\n3,A,3,,3\n4,B,1,,3\n5,C,9,3SS,2\n6,D,1,1FS+2,1\n";
    assert_all(&[text], "A:3 B:1 C:9 D:1; A>C SS+0, A>D FS+2, B>D FS+2, C>D FS+2");
    assert_eq!(read(text).activities[0].group, ["S", "T"]);
}

#[test]
fn a_task_0_that_sums_up_the_project_is_no_task() {
    assert_all(
        &["ID,Name,Duration,Predecessors\n0,Plan,9,\n1,S,5,\n2,  A,3,\n3,  B,2,2\n"],
        "A:3 B:2; A>B",
    );
}

#[test]
fn levels_and_indents_that_are_no_outline_lose_no_task() {
    assert_all(
        &[
            "Task,Time,After,Level\nA,4,,1\nB,3,A,2\nC,2,B,3\n",
            "Task,Time,After\nA,4,\n   B,3,A\n   C,2,B\n",
        ],
        "A:4 B:3 C:2; A>B, B>C",
    );
}

#[test]
fn a_lone_column_of_parents_is_asked_about() {
    let text = "Task,Time,Parent\nA,4,\nB,3,A\n";
    assert!(refusal(text).contains("summary tasks, or predecessors?"));
    assert_eq!(picture(&read_with(text, "--column Parent=predecessors")), "A:4 B:3; A>B");
    assert_eq!(picture(&read_with(text, "--column Parent=parent")), "B:3; ");
}

#[test]
fn an_inactive_task_goes_but_its_chain_holds() {
    let text = "ID,Active,Name,Duration,Predecessors\n1,Yes,A,2,\n2,No,B,soon,1\n3,Yes,C,3,2\n";
    assert_all(&[text], "A:2 C:3; A>C");
    assert_eq!(picture(&read_with(text, "--assume inactive-links=drop")), "A:2 C:3; ");
}

#[test]
fn titles_of_sections_become_groups() {
    let instance = read("Task,Time,After\nGround works,,\nA,2,\nRoof works,,\nB,3,A\n");
    assert_eq!(
        (picture(&instance), &instance.activities[1].group[0][..]),
        ("A:2 B:3; A>B".into(), "Roof works")
    );
}

#[test]
fn an_outline_may_step_through_columns() {
    assert_all(
        &[
            "Task,,,Time,After\nShed,,,,\n,Base,,,\n,,A,3,\n,,B,2,A\n,C,,1,Base\n",
            ",,,Task,Time,After\n1.0,,,Shed,6,\n,1.1,,Base,,\n,,1.1.1,A,3,\n,,1.1.2,B,2,A\n,1.2,,C,1,1.1\n",
        ],
        "A:3 B:2 C:1; A>B, B>C",
    );
}

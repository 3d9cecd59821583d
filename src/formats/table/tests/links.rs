use super::*;

fn links_of_last(cell: &str) -> String {
    let text = format!(
        "task;time;after\nA;4;\nB;1;\nC;1;\nB-1;1;\nBOSS;1;\nCut, trim;1;\nZ;1;\"{cell}\"\n"
    );
    picture(&read(&text)).split_once("; ").unwrap().1.replace(">Z", "")
}

#[test]
fn lists_are_read_in_each_spelling() {
    let cells = [
        "A;B",
        "A, B",
        "a b",
        "A and B",
        "A e B",
        "1,2",
        "A,B,",
        "A,B,A",
        "AB",
        "['A', 'B']",
        "{A, B}",
        "A、B",
        "A/B",
        "A & B",
        "A-B",
        "A (at last), B",
    ];
    for cell in cells {
        assert_eq!(links_of_last(cell), "A, B", "{cell}");
    }
    for cell in [
        "",
        "-",
        "—",
        "none",
        "None",
        "keine",
        "нет",
        "无",
        "[]",
        "0",
        "Start",
        "None (first task)",
    ] {
        assert_eq!(links_of_last(cell), "", "{cell}");
    }
    assert_eq!(links_of_last("A–C"), "A, B, C");
    assert_eq!(links_of_last("Cut, trim, B-1"), "Cut, trim, B-1");
    assert_eq!(links_of_last("2,0"), "B");
}

#[test]
fn types_and_lags_are_read_in_each_spelling() {
    let cases = [
        (
            "A FS+2",
            &[
                "A+2",
                "1FS+2 days",
                "1EA+2 Tage",
                "1-FS=P2D",
                "A (FS+2)",
                "A: FS 2",
                "1FS+50%",
                "1ОН+2 дня",
            ][..],
        ),
        ("A SS-1", &["1SS-1", "1-SS=P-1D", "A, AA - 1", "1CC-1 día", "ASS-25%"]),
        ("A FS+0.5, B", &["1FS+0,5 d;2", "A+0.5, B"]),
        ("A SS+0, A FF+0", &["1SS;1FF", "1-SS;1-FF>P0D"]),
    ];
    for (links, cells) in cases {
        for cell in cells {
            assert_eq!(links_of_last(cell), links, "{cell}");
        }
    }
}

#[test]
fn letters_that_spell_a_foreign_link_type_are_still_tasks() {
    let text = "task,time,after\nC,1,\nD,1,\nF,1,\nG,1,CDF\n";
    assert_all(&[text], "C:1 D:1 F:1 G:1; C>G, D>G, F>G");
}

#[test]
fn a_hyphen_is_a_list_unless_the_user_says_range() {
    let text = "task,time,after\nA,1,\nB,1,\nC,1,\nD,1,A-C\n";
    assert!(
        picture(&read(text)).ends_with("; A>D, C>D") && remarks(text).contains("just those two")
    );
    assert!(picture(&read_with(text, "--assume dash=range")).ends_with("; A>D, B>D, C>D"));
}

#[test]
fn links_may_be_spread_over_rows_columns_or_a_matrix() {
    assert_all(
        &[
            "task,time,after\nA,3,\nB,5,\nC,2,A\nC,2,B\n",
            "task,time,after\nA,3,\nB,5,\nC,2,A\n,,B\n",
            "task,time,pred1,pred2\nA,3,,\nB,5,,\nC,2,A,B\n",
            "task,time,after\nA,3,\nB,5,\nC,2,A,B\n",
            "task,after,time\nA,,3\nB,,5\nC,A,B,2\n",
            "A,-,3,9\nB,-,5,1\nC,A,B,2,4\n",
            "A - 3\nB - 5\nC A 2\nC B -1\n",
            "task,time,after,notes\nA,3,,dig, then rest\nB,5,,\nC,2,A,B,late\n",
            "task,time,successors\nA,3,C\nB,5,C\nC,2,\n",
            "task,time,A,B,C\nA,3,0,0,1\nB,5,0,0,1\nC,2,0,0,0\n",
            "task,time,A,B,C\nA,3,,,\nB,5,,,\nC,2,x,x,\n",
        ],
        "A:3 B:5 C:2; A>C, B>C",
    );
}

#[test]
fn a_type_or_a_lag_may_have_its_own_column() {
    assert_all(
        &[
            "task,time,after,type,lag\nA,3,,,\nB,5,A,SS,1\nC,2,A;B,FS;FF,0;2\n",
            "task,time,after,relationship\nA,3,,\nB,5,A,SS+1\nC,2,A;B,FS;FF 2\n",
            "task,time,Predecessors,Predecessor Details\nA,3,,\nB,5,,A: SS 1\nC,2,B,A: FS; B: FF 2\n",
            "task,time,after,next\nA,3,,B\nB,5,A SS+1,C\nC,2,A;B FF+2,\n",
        ],
        "A:3 B:5 C:2; A>B SS+1, A>C, B>C FF+2",
    );
}

#[test]
fn a_heading_may_give_the_direction_the_type_or_the_key_of_its_links() {
    assert_all(
        &[
            "task,time,Must precede\nA,3,B\nB,5,\n",
            "task,time,Is predecessor of\nA,3,B\nB,5,\n",
            "task,time,#successors,successors\nA,3,1,B\nB,5,0,\n",
            "ID,Unique ID,Name,Duration,Unique ID Predecessors\n1,2,A,3,\n2,1,B,5,2\n",
            "ID,Unique ID,Name,Duration,Predecessors,Unique ID Predecessors\n1,2,A,3,,\n2,1,B,5,1,2\n",
        ],
        "A:3 B:5; A>B",
    );
    assert_all(
        &["task,time,Starts with\nA,3,\nB,5,A\n", "task,time,FS,SS\nA,3,,\nB,5,,A\n"],
        "A:3 B:5; A>B SS+0",
    );
    assert_all(&["task,time,after,Lead\nA,3,,\nB,5,A,1\n"], "A:3 B:5; A>B FS-1");
    assert!(refusal("task,time,Precedence it has over\nA,3,B\nB,5,\n").contains("opposite ways"));
}

#[test]
fn numbers_count_rows_as_the_table_shows_them_to() {
    assert_all(
        &[
            "task,time,after\nA,3,\nB,5,1\nC,2,2\n",
            "task,time,after\nA,3,0\nB,5,1\nC,2,2\n",
            "task,time,after\nA,3,\nB,5,0\nC,2,1\n",
            "Week,task,time,after\n1,A,3,\n2,B,5,Week 1\n3,C,2,Week 2\n",
            "task,time,after\nA,3,\n,,\nB,5,1\nC,2,3\n",
            "task,time,after\nA,3,\n\"\",\"\",\"\"\nB,5,1\nC,2,3\nTotal,,4\n",
            "task,time,after\nA,3,\n\nB,5,1\nC,2,2\n",
            "task,time,after\nA,3,\nB,5,2\nC,2,3\n",
            "id,task,time,after\n0,A,3,0\n1,B,5,0\n2,C,2,1\n",
            "id,task,time,after\nx-7,A,3,\nx-8,B,5,1\nx-9,C,2,2\n",
            "id,unique id,task,time,after\n1,40,A,3,\n2,41,B,5,40\n3,44,C,2,41\n",
        ],
        "A:3 B:5 C:2; A>B, B>C",
    );
    let text = "task,time,after\nA,3,\n,,\nB,5,\nC,2,\nD,1,3\n";
    assert!(remarks(text).contains("blank rows included") && picture(&read(text)).ends_with("B>D"));
    assert!(picture(&read_with(text, "--assume numbers=1")).ends_with("C>D"));
}

#[test]
fn a_zero_in_the_first_row_means_none_in_every_row() {
    assert_all(&["task,time,after\nA,1,0\nB,1,0\nC,1,1\nD,1,2\n"], "A:1 B:1 C:1 D:1; A>C, B>D");
}

#[test]
fn a_name_may_carry_the_code_that_links_use() {
    assert_all(
        &["task,time,after\nA. Dig,3,\nB. Pour,5,A\n"],
        "A. Dig:3 B. Pour:5; A. Dig>B. Pour",
    );
    assert_all(&["task,time,after\n2 Dig,3,\n1 Pour,5,2\n"], "2 Dig:3 1 Pour:5; 2 Dig>1 Pour");
}

#[test]
fn namesakes_stay_apart_where_links_count_rows() {
    let text = "task,time,after\nTest,3,\nFix,5,1\nTest,3,2\n";
    assert_all(&[text], "Test:3 Fix:5 Test (2):3; Test>Fix, Fix>Test (2)");
}

#[test]
fn outline_numbers_tell_namesakes_apart() {
    assert_all(&["WBS,Task,Time,After\n1.1,Test,3,\n1.2,Test,3,1.1\n"], "1.1:3 1.2:3; 1.1>1.2");
    // An outline number that is missing is no list of two rows.
    assert!(
        refusal("WBS,Task,Time,After\n1,A,3,\n2,B,3,\n3,C,3,1.2\n")
            .contains("\"1.2\", which is no task")
    );
}

#[test]
fn a_trackers_export_is_read() {
    let text = "Summary,Issue key,Issue id,Assignee,Original Estimate,Inward issue link (Blocks),Outward issue link (Relates),Story Points\n\
        Design,AB-1,10001,Ann,28800,,AB-2,5\nBuild,AB-2,10002,Unassigned,5400,AB-1,,3\nShip,AB-3,10003,Ann,3600,AB-2,AB-1,1\n";
    assert_all(&[text], "Design:8@Ann Build:1.5 Ship:1@Ann; Design>Build, Build>Ship");
    assert_eq!(read(text).time_unit, "h");
    let nested = "Summary,Issue key,Issue id,Assignee,Assignee Id,Original estimate,Parent,Parent key\n\
        Draw,AB-2,12,Ann,7:db8c,7200,11,AB-1\nDesign,AB-1,11,,,,,\n";
    assert_all(&[nested], "Draw:2@Ann; ");
}

#[test]
fn the_dutch_codes_with_two_meanings_follow_the_others_or_are_a_question() {
    assert_eq!(links_of_last("1BE+1;2GB;3EB"), "A FS+1, B SS+0, C SF+0");
    assert_eq!(links_of_last("1EB+1;2BB;3EE"), "A FS+1, B SS+0, C FF+0");
    assert_eq!(links_of_last("1BE+1"), "A FS+1");
    for text in
        ["taak;duur;voorganger\nA;3;\nB;2;A EB\n", "taak;duur;voorganger;type\nA;3;;\nB;2;A;EB\n"]
    {
        assert!(refusal(text).contains("two meanings"), "{text}");
        assert_eq!(picture(&read_with(text, "--assume finish-start=EB")), "A:3 B:2; A>B");
        assert_eq!(picture(&read_with(text, "--assume finish-start=BE")), "A:3 B:2; A>B SF+0");
    }
}

#[test]
fn quotation_marks_keep_a_name_whole_but_inches_do_not() {
    let text = "task;time;after\nA;1;\nB;1;\nA, B;1;\n6\" pipe;1;\n8\" pipe;1;\nY;1;A, \"A, B\" SS\nZ;1;6\" pipe, 8\" pipe\n";
    assert!(picture(&read(text)).ends_with("; A>Y, A, B>Y SS+0, 6\" pipe>Z, 8\" pipe>Z"));
}

#[test]
fn a_code_may_have_a_remark_that_links_leave_out() {
    assert_all(
        &["task,time,after\nA,1,\nB (rushed),1,A\nC,1,B\n"],
        "A:1 B (rushed):1 C:1; A>B (rushed), B (rushed)>C",
    );
}

#[test]
fn a_link_to_an_id_that_is_used_twice_is_not_blamed_for_a_cycle() {
    let message = refusal("id,name,time,after\n1,A,1,3\n2,B,1,1\n2,C,1,\n3,D,1,2\n");
    assert!(message.contains("several tasks") && !message.contains("cycle"), "{message}");
}

#[test]
fn colons_part_rising_numbers() {
    assert_all(&["1,7,\n2,9,\n3,8,1:2\n"], "1:7 2:9 3:8; 1>3, 2>3");
    assert!(refusal("id,time,after\n1,7,\n2,9,\n3,8,2:1\n").contains("no task"));
}

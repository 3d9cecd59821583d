use crate::formats::tests::{fixture, refusal, sample};
use crate::formats::{Cause, Format, Source, read};
use crate::model::{Branching, Instance};
use serde_json::{Value, json};

fn tree(name: &str) -> Value {
    serde_json::to_value(sample(name)).unwrap()
}

fn arcs(instance: &Instance) -> String {
    instance.arcs.iter().map(|arc| format!("{}>{} ", arc.from, arc.to)).collect()
}

#[test]
fn psplib_gives_modes_and_both_kinds_of_resource() {
    let tree = tree("two-modes.mm");
    assert_eq!(
        tree["resources"],
        json!([{"id": "R1", "capacity": 3}, {"id": "N1", "kind": "nonrenewable", "capacity": 11}])
    );
    assert_eq!(
        tree["activities"][1]["modes"][1],
        json!({"duration": 5, "demands": {"R1": 1, "N1": 2}})
    );
    assert_eq!(tree["activities"][2], json!({"id": "3", "duration": 6, "demands": {"R1": 2}}));
    assert_eq!(arcs(&sample("two-modes.mm")), "1>2 1>3 2>4 3>5 4>5 ");
}

#[test]
fn the_headings_of_mmlib_give_the_same_instance() {
    let text = fixture("two-modes.mm");
    let (_, sections) = text.split_once("PRECEDENCE").unwrap();
    let sections = sections
        .replace("DURATIONS:", "DURATIONS")
        .replace("RESOURCEAVAILABILITIES:", "\n RESOURCE AVAILABILITIES ")
        .replace("   ", "\t");
    let mmlib = format!(
        "jobs  (incl. supersource/sink ):\t5\nRESOURCES\n- renewable : 1 R\n- nonrenewable : 1 N\n***\nPRECEDENCE{sections}"
    );
    assert_eq!(read(mmlib.as_bytes(), Some("two-modes.mm")), Ok(sample("two-modes.mm")));
}

#[test]
fn a_psplib_file_cut_anywhere_is_refused_or_whole() {
    let text = fixture("two-modes.mm");
    let last_capacity = text.rfind("11").unwrap() + 2;
    for end in 0..text.len() {
        let expected = (end > last_capacity).then(|| sample("two-modes.mm"));
        assert_eq!(read(&text.as_bytes()[..end], Some("two-modes.mm")).ok(), expected, "{end}");
    }
}

#[test]
fn a_fault_in_a_psplib_file_is_reported_on_its_line() {
    let altered = |from, to| refusal(&fixture("two-modes.mm").replace(from, to));
    assert!(
        altered("  6       2    0", "  2.5  2 0")
            .starts_with("Line 31: \"2.5\" is not a whole number, but the duration of activity 3")
    );
    assert!(
        altered("  6       2    0", "  6 2")
            .starts_with("Line 31: The line ends before the demand of activity 3 for N1")
    );
    assert!(
        altered("  4      1     4", "  3 1 4")
            .starts_with("Line 32: Expected 4 for the next activity's number")
    );
    assert!(
        altered("1           4", "1 9")
            .starts_with("Line 20: Expected a number from 1 to 5 for a successor of activity 2")
    );
    assert!(altered("0   D", "1   D").contains("doubly constrained"));
}

#[test]
fn patterson_lists_may_wrap() {
    assert_eq!(arcs(&sample("patterson.rcp")), "1>2 1>3 2>4 3>4 ");
    assert_eq!(
        tree("patterson.rcp")["activities"][1],
        json!({"id": "2", "duration": 4, "demands": {"R1": 2, "R2": 1}})
    );
}

#[test]
fn progen_max_gives_start_start_lags() {
    let tree = tree("lags.sch");
    assert_eq!(tree["lags"][4], json!({"from": "2", "to": "1", "type": "start-start", "lag": -6}));
    assert_eq!((&tree["activities"][0]["id"], &tree["arcs"]), (&json!("0"), &Value::Null));
}

#[test]
fn aslib_is_read_joined_or_as_a_pair_in_either_order_but_not_by_halves() {
    let [first, second] = ["branches-a.rcp", "branches-b.rcp"].map(fixture);
    let source = |text: &str| Source::new(text.as_bytes(), None).unwrap();
    let joined = source(&format!("{first}{second}")).read().unwrap();
    let splits: Vec<_> = joined
        .activities
        .iter()
        .filter(|activity| activity.out == Branching::Alternative)
        .collect();
    assert_eq!((splits.len(), splits[0].id.as_str()), (1, "1"));
    for pair in [[&first, &second], [&second, &first]] {
        assert_eq!(
            Source::join(pair.map(|text| source(text)).to_vec()).unwrap().read().as_ref(),
            Ok(&joined)
        );
    }
    assert_eq!(read(second.as_bytes(), None), Err(Cause::HalfOfPair.into()));
    assert_eq!(read(first.as_bytes(), Some("aslib0_1a.RCP")), Err(Cause::HalfOfPair.into()));
    assert!(
        refusal(&format!("{first}{}", second.replace("2 2 3", "2 1 3"))).contains("same instance")
    );
}

#[test]
fn job_shops_become_chains_on_machines() {
    assert_eq!(arcs(&sample("job-shop.txt")), "1>2 2>3 4>5 5>6 ");
    let fourth = json!({"id": "4", "job": "2", "duration": 5, "demands": {"R3": 1}, "note": "Job 2, operation 1"});
    assert_eq!(tree("job-shop.txt")["activities"][3], fourth);
    let modes =
        json!([{"duration": 6, "demands": {"R1": 1}}, {"duration": 2, "demands": {"R2": 1}}]);
    assert_eq!(tree("flexible-job-shop.txt")["activities"][2]["modes"], modes);
    let with_setups = tree("job-shop-setups.dat");
    assert_eq!(
        with_setups["resources"][1]["setups"],
        json!({"classes": ["1", "2"], "times": [[0, 7], [3, 0]], "initial": [1, 2]})
    );
    assert_eq!(with_setups["activities"][2]["class"], "2");
    for shop in [with_setups, tree("flexible-job-shop.txt")] {
        assert_eq!((&shop["activities"][2]["job"], &shop["version"]), (&json!("2"), &json!(2)));
    }
    assert_eq!(arcs(&sample("job-shop-setups.dat")), "1>2 3>4 ");
}

#[test]
fn the_mean_of_a_flexible_job_shop_may_be_absent() {
    let text = fixture("flexible-job-shop.txt").replace(" 1.5", "");
    assert_eq!(
        read(text.as_bytes(), Some("flexible-job-shop.txt")),
        Ok(sample("flexible-job-shop.txt"))
    );
}

#[test]
fn where_two_formats_fit_the_user_or_the_extension_chooses() {
    let both = Source::new(b"1 1\n1 1 1 0\n", None).unwrap();
    assert_eq!(
        both.read(),
        Err(Cause::Ambiguous(vec![Format::Patterson, Format::FlexibleJobShop]).into())
    );
    let duration = |source: Source| source.read().unwrap().activities[0].duration;
    assert_eq!(duration(Source { format: Some(Format::FlexibleJobShop), ..both.clone() }), 0);
    assert_eq!(duration(Source { file_name: "a.RCP".into(), ..both }), 1);
}

#[test]
fn a_cut_file_of_bare_numbers_names_the_format_that_it_began_as() {
    let message = refusal(fixture("job-shop.txt").trim_end_matches("6\n"));
    assert!(
        message.starts_with("Line 4: The file is cut off before the duration of operation 6"),
        "{message}"
    );
    assert!(message.ends_with("(Read as job shop.)"));
}

fn source(text: &str, file_name: &str) -> Source {
    Source::new(text.as_bytes(), Some(file_name)).unwrap()
}

const TIMES: &str = "5 2 4 1\n3 6 1 2\n2 4 7 3\n";
const PAIRS: &str = "4 3\n0 5 1 3 2 2\n0 2 1 6 2 4\n0 4 1 1 2 7\n0 1 1 2 2 3\n";

#[test]
fn every_layout_of_a_flow_shop_gives_the_same_jobs() {
    let tree = tree("flow-shop.txt");
    assert_eq!(
        tree["activities"][5],
        json!({"id": "2.3", "job": "2", "duration": 4, "demands": {"M3": 1}})
    );
    assert_eq!((&tree["version"], &tree["same_order"]), (&json!(2), &json!(["M1", "M2", "M3"])));
    assert!(arcs(&sample("flow-shop.txt")).starts_with("1.1>1.2 1.2>1.3 2.1>2.2 "));
    let layouts = [
        source(&format!("4 3\n{TIMES}"), ""),
        source(&format!("4 3 873654221 21 19\n{TIMES}"), ""),
        source(&fixture("flow-shop.txt").replace("  4  1\n", "\n  4  1\n"), ""),
        source("4 3\n5 3 2\n2 6 4\n4 1 7\n1 2 3\n", ""),
        source(&fixture("flow-shop.txt").replace(' ', "\u{a0}"), ""),
        source(PAIRS, "VFR4_3_1_Gap.txt"),
        Source { format: Some(Format::FlowShop), ..source(PAIRS, "") },
    ];
    for source in layouts {
        assert_eq!(
            Instance { name: "flow-shop".into(), ..source.read().unwrap() },
            sample("flow-shop.txt")
        );
        assert!(matches!(&source.remarks()[..], [only] if only.contains("one order")));
    }
}

#[test]
fn of_several_flow_shops_the_first_is_read_with_a_remark() {
    let text = fixture("flow-shop.txt");
    let several = source(&(text.clone() + &text.replace('5', "9").repeat(9)), "flow-shop.txt");
    assert_eq!(several.read(), Ok(sample("flow-shop.txt")));
    assert!(several.remarks()[0].contains("10 instances, and only the first"));
}

#[test]
fn a_job_shop_with_one_route_stays_one_where_overtaking_gains_nothing() {
    let shop = source(PAIRS, "shop.txt");
    assert_eq!(shop.read(), Source { format: Some(Format::JobShop), ..shop.clone() }.read());
    assert!(shop.remarks()[0].contains("overtake"));
    assert!(source(&fixture("job-shop.txt"), "").remarks().is_empty());
}

#[test]
fn from_four_machines_one_route_is_a_flow_shop_unless_the_name_says_otherwise() {
    let text = "2 4\n0 1 1 9 2 9 3 1\n0 9 1 1 2 1 3 9\n";
    assert_eq!(source(text, "").read().unwrap().same_order.len(), 4);
    assert!(source(text, "").remarks()[0].contains("one order"));
    assert!(source(text, "shop.jss").read().unwrap().same_order.is_empty());
    assert!(source(text, "shop.jss").remarks()[0].contains("may overtake"));
}

#[test]
fn a_square_flow_shop_says_which_way_round_it_is_read() {
    assert!(
        source("3 3\n15 12 14\n13 16 11\n12 14 17\n", "").remarks()[0]
            .contains("taken for a machine")
    );
}

#[test]
fn half_of_a_job_shop_is_not_a_flow_shop() {
    assert!(refusal("4 2\n1 5 0 3\n0 2 1 6\n").contains("cut off"));
    assert!(refusal("4 3\n5 2 4 1\n3 6 1 2\n2 4\n").contains("job 3 on machine 3"));
}

#[test]
fn minizinc_data_may_use_any_spelling_of_arrays_and_sets() {
    assert_eq!(arcs(&sample("project.dzn")), "1>2 1>3 2>4 3>4 ");
    assert_eq!(
        tree("project.dzn")["activities"][1],
        json!({"id": "2", "duration": 5, "demands": {"R1": 2, "R2": 1}})
    );
    let other = "/* by a\nscript */ suc = array1d(1..4, [2..3, 4..4, {4,}, 1..0]); n_tasks=4;n_res=2;\n\
        rr = array2d(1..n_res, 1..4, [1,2,0,3, % first\n0,1,1,0]);\nd=[2,5,1,3,];\nrc=[3,1]";
    assert_eq!(source(other, "project.txt").read(), Ok(sample("project.dzn")));
}

#[test]
fn minizinc_data_is_never_read_in_part() {
    let text = fixture("project.dzn");
    let cases = [
        (format!("{text}t_max = 9;\n"), "also sets \"t_max\", which would be ignored."),
        (text.replace("suc =", "succ ="), "since it lacks suc."),
        ("n = 8;\nnames = [\"a\"];\n".into(), "another model"),
        (format!("{text}d = [1];\n"), "Line 9: \"d\" is set twice"),
        (text.replace("2, 5, 1, 3", "2, 5, 1"), "Line 5: d has 3 entries"),
        (text.replace("0, 3\n      | 0,", "0\n | 3, 0,"), "one for each resource"),
        (
            text.replace("0, 3\n      | 0, 1,", "\n | 0, 3 | 0, 1 |").replace("2, \n", "2\n"),
            "one for each resource",
        ),
        (text.replace("{ 4 }, { }", "{ 5 }, { }"), "a successor of task 3"),
        (text.replace("{ } ];", "{"), "cut off"),
        (text.replace("{ 2, 3 }", "1..1000000"), "too many links"),
    ];
    for (text, cause) in cases {
        assert!(refusal(&text).contains(cause), "{cause}: {}", refusal(&text));
    }
}

#[test]
fn three_lists_are_jobs_with_weights_and_due_dates() {
    let tree = tree("tardiness.txt");
    assert_eq!(tree["objective"], json!(["tardiness"]));
    assert_eq!(
        tree["activities"][1],
        json!({"id": "2", "duration": 30, "demands": {"M": 1}, "due": 35, "weight": 10})
    );
    assert!(source(&fixture("tardiness.txt"), "").remarks()[0].contains("due dates"));
}

#[test]
fn of_several_wrapped_tardiness_instances_the_first_is_read_with_a_remark() {
    let one = "12 30 7 21 16 9\n8 4\n2 10 1 4 7 3\n5 5\n40 35 0 60 88 52\n70 19\n";
    let several = source(&(one.to_owned() + &one.replace('7', "6").repeat(2)), "");
    assert_eq!(several.read(), source(one, "").read());
    assert_eq!(several.read().unwrap().activities[7].due, Some(19));
    assert!(several.remarks()[1].contains("3 instances"));
}

#[test]
fn other_lists_are_tardiness_only_if_the_user_says_so() {
    let told = |text| Source { format: Some(Format::Tardiness), ..source(text, "") }.read();
    let times = "54 83 15 71 77 36\n79 3 11 99 56 70\n16 89 49 15 89 45\n";
    assert_eq!(refusal(times), Cause::UnknownFormat.to_string());
    assert_eq!(told(times).unwrap().activities[0].weight, Some(79));
    for uneven in ["1 2\n3\n4 5 6\n", "1 2 3 4\n", "# nothing\n"] {
        assert!(told(uneven).unwrap_err().to_string().contains("as many weights"), "{uneven}");
    }
}

#[test]
fn tardiness_with_setups_needs_each_pair_once() {
    assert_eq!(
        tree("tardiness-setups.instance")["resources"][0]["setups"],
        json!({"classes": ["1", "2"], "times": [[0, 6], [7, 0]], "initial": [4, 2]})
    );
    assert_eq!(sample("tardiness-setups.instance").activities[1].weight, Some(0));
    let text = fixture("tardiness-setups.instance");
    let cases = [
        (text.replace("0\t1\t6\n", ""), "some of its setup times"),
        (text.replace("0\t1\t6", "1\t0\t6"), "two setup times"),
        (text.replace("0\t1\t6", "2\t1\t6"), "from -1 to 1"),
        (text.replace("8\n", "8\n8\n"), "left over"),
        (text.replace("End Problem Specification\n", ""), "cut off"),
    ];
    for (text, cause) in cases {
        assert!(refusal(&text).contains(cause), "{cause}: {}", refusal(&text));
    }
}

#[test]
fn transfer_times_become_setups_and_are_never_dropped() {
    let times = json!([[0, 1, 2, 0], [0, 0, 5, 0], [0, 6, 0, 0], [0, 0, 0, 0]]);
    assert_eq!(
        tree("transfer-times.sm")["resources"][0]["setups"],
        json!({"classes": ["1", "2", "3", "4"], "times": times, "initial": [0, 1, 2, 0]})
    );
    let (text, whole) = (fixture("transfer-times.sm"), sample("transfer-times.sm"));
    let told = Source { format: Some(Format::Psplib), ..source(&text, "transfer-times.sm") };
    assert_eq!(told.read().as_ref(), Ok(&whole));
    for end in text.find("TRANSFER").unwrap() + 1..text.len() {
        let cut = source(&text[..end], "transfer-times.sm").read();
        assert!(cut.ok().is_none_or(|cut| cut == whole), "{end}");
    }
    assert!(refusal(&text.replace("TIMES R 1", "TIMES R 2")).contains("for each resource"));
}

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
    let fourth =
        json!({"id": "4", "duration": 5, "demands": {"R3": 1}, "note": "Job 2, operation 1"});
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

use super::{fixture, refusal};
use crate::formats::link::seal;
use crate::model::limits;

fn assert_names(text: &str, limit: &str) {
    let message = refusal(text);
    assert!(message.contains("limit") && message.contains(limit), "{message}");
}

#[test]
fn json_past_a_limit_is_refused_by_name() {
    let list =
        |field: &str, item: &str, count| format!("\"{field}\": [{}]", vec![item; count].join(","));
    let cases = [
        (list("activities", "{}", 10_001), "10,000"),
        (format!("{}, {}", list("arcs", "{}", 100_000), list("lags", "{}", 100_001)), "200,000"),
        (list("resources", "{}", 257), "256"),
        (list("locations", "\"a\"", 65), "64"),
        (format!("\"activities\": [{{{}}}]", list("modes", "{}", 65)), "64"),
        (list("junk", "0", 1_000_001), "1,000,000"),
        (format!("\"junk\": {}", "[".repeat(100_000)), "nesting"),
    ];
    for (fields, limit) in cases {
        assert_names(&format!("{{\"version\": 1, {fields}}}"), limit);
    }
}

#[test]
fn numbers_that_would_overflow_are_refused() {
    for number in
        ["1000001", "9223372036854775807", "-9223372036854775808", "18446744073709551616", "1e400"]
    {
        assert_names(
            &fixture("version-1.json").replace("\"lag\": 2", &format!("\"lag\": {number}")),
            "1,000,000",
        );
        assert_names(
            &fixture("shed.csv").replace("Survey,2", &format!("Survey,{number}")),
            "1,000,000",
        );
        assert_names(&fixture("two-modes.mm").replace("   11", &format!(" {number}")), "1,000,000");
    }
}

#[test]
fn a_header_that_claims_a_billion_activities_is_refused() {
    for header in [
        "1000000000 4\n1 1 1 1\n",
        "1000000000 4 0 0\n",
        "1000000000 4 2.5\n",
        "jobs (incl. supersource/sink ): 1000000000\n",
    ] {
        assert_names(header, "10,000");
    }
}

#[test]
fn a_task_list_past_a_limit_is_refused_by_name() {
    let rows: String = (0..=limits::ACTIVITIES).map(|number| format!("t{number},1\n")).collect();
    assert_names(&format!("name,duration\n{rows}"), "10,000");
    let headings: String =
        (0..=limits::RESOURCES).map(|number| format!(",r{number} (1)")).collect();
    assert_names(&format!("name,duration{headings}\na,1\n"), "256");
}

#[test]
fn input_past_32_mb_is_refused_even_inside_a_short_link() {
    let huge = " ".repeat(limits::INPUT_BYTES + 1);
    assert_names(&huge, "32 MB");
    assert_names(&seal(huge.as_bytes()), "32 MB");
}

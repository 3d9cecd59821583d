use super::{fixture, refusal, sample};
use crate::formats::json::{line_of, read, write};

#[test]
fn the_frozen_file_of_version_1_is_read_and_written_back_as_it_is() {
    let instance = sample("version-1.json");
    assert_eq!(write(&instance), fixture("version-1.json"));
    assert_eq!(crate::model::diagnose(instance).1, []);
}

#[test]
fn comments_trailing_commas_and_whole_decimals_are_taken() {
    let typed = fixture("version-1.json")
        .replace("20}", "20.0,}, // the end")
        .replace("\"capacity\": 9", "/* euros */ \"capacity\": 0.9e1");
    assert_eq!(read(&typed), Ok(sample("version-1.json")));
    let text = r#"{"version": 1, "activities": [{"id": "3.0, // /* \" ,]"}]}"#;
    assert_eq!(read(text).unwrap().activities[0].id, "3.0, // /* \" ,]");
}

#[test]
fn errors_give_the_line_the_field_and_the_remedy() {
    let cases = [
        (
            "\"duration\": 3, \"demands\": {\"crew\": 2},",
            "\"duration\": 2.5,",
            "Line 16, activities[0].duration: \"2.5\" is not a whole number",
        ),
        (
            "\"release\": 2",
            "\"release\": \"2\"",
            "Line 19, activities[3].release: Expected a whole number in plain digits, but found the text \"2\"",
        ),
        (
            "\"release\": 2",
            "\"relaese\": 2",
            "Line 19, activities[3].relaese: Activity \"fork\" has an unknown field \"relaese\". Did you mean \"release\"?",
        ),
        (
            "\"capacity\": 9",
            "\"capacty\": 9",
            "Line 13, resources[3]: The field \"capacity\" is missing. Did you mean it where you wrote \"capacty\"?",
        ),
        ("\"version\": 1,", "", "Line 1: The field \"version\" is missing"),
        (
            "\"alternative\"",
            "\"alternativ\"",
            "Line 16, activities[0].out: \"alternativ\" is not allowed here. Did you mean \"alternative\"?",
        ),
        (
            "\"alternative\"",
            "true",
            "Line 16, activities[0].out: Expected text in quotation marks, but found true",
        ),
        (
            "{\"id\": \"ship\"",
            "{\"id\": 5",
            "Line 20, activities[4].id: Expected text in quotation marks, but found 5",
        ),
        ("{\"id\": \"ship\"", "{\"id\": \"fork\"", "Line 20, activities[4].id: "),
        ("\"money\": 5", "\"crew\": 5", "Line 18: The field \"crew\" is given twice"),
        (
            "\"due\": 3",
            "\"due\": 3, \"due\": 4",
            "Line 19, activities[3]: The field \"due\" is given twice",
        ),
        ("\"lag\": 2},", "\"lag\": 2}", "Line 26: This is not valid JSON at column 5"),
        ("\n  ]\n}\n", "", "Line 30: The file is cut off"),
        (
            "\"version\": 1,",
            "\"version\": 3, \"activities\": 0,",
            "This instance has format version 3, from a newer Changeover",
        ),
    ];
    for (from, to, start) in cases {
        let message = refusal(&fixture("version-1.json").replace(from, to));
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn a_path_leads_to_its_line_or_to_that_of_its_owner() {
    let text = "{\"activities\": [\n{\"id\": \"a\"},\n{\"id\": \"b\",\n\"demands\": {\"x\": 1,\n\"x.y\": 2}}]}";
    let lines =
        ["activities[0].id", "activities[1].demands.x.y", "activities[1].release", "arcs", ""]
            .map(|path| line_of(text, path));
    assert_eq!(lines, [Some(2), Some(5), Some(3), None, None]);
}

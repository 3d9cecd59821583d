use super::{HeavyError, Request, answer, ask, connect};
use crate::formats::{CODE_PAGES, Cause, Source};
use crate::model::limits;
use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

const WORKBOOKS: [&str; 3] = ["shed.xlsx", "shed.xls", "shed.ods"];

fn workbook(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/fixtures/workbooks/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn source(bytes: &[u8]) -> Source {
    Source::new(bytes, None).unwrap()
}

fn refusal(bytes: &[u8]) -> HeavyError {
    match *Source::new(bytes, None).unwrap_err().cause {
        Cause::Heavy(error) => error,
        other => panic!("{other}"),
    }
}

fn zipped(parts: impl IntoIterator<Item = (impl ToString, impl AsRef<[u8]>)>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(name.to_string(), SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The workbook with a replacement in each of its parts.
fn altered(name: &str, from: &str, to: &str) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(workbook(name))).unwrap();
    zipped((0..archive.len()).map(|index| {
        let (mut part, mut text) = (archive.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        (part.name().unwrap().to_string(), text.replacen(from, to, 1))
    }))
}

fn compound_file(stream: &str) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(stream).unwrap().write_all(b"content").unwrap();
    file.into_inner().into_inner()
}

#[test]
fn the_visible_sheet_most_like_a_schedule_is_read_with_its_blank_rows() {
    for name in WORKBOOKS {
        let source = Source::new(&workbook(name), Some(name)).unwrap();
        assert_eq!((source.sheet_names(), source.sheet), (vec!["Kinds".into(), "Plan".into()], 1));
        assert_eq!(
            source.text,
            "\t\t\t\nname\tduration\tpredecessors\tcrew (2)\nDig\t3\t\t2\n\t\t\t\nZäune 柵\t2\tDig\t1\nRoof\t4\tDig\t1\n",
            "{name}"
        );
        let instance = source.read().unwrap();
        assert_eq!(
            (instance.name.as_str(), instance.activities.len(), instance.arcs.len()),
            ("shed", 3, 2)
        );
        assert_eq!(
            Vec::from_iter(source.origin_remark()),
            ["The tasks are taken from the sheet \"Plan\"; the workbook also has \"Kinds\"."]
        );
    }
}

#[test]
fn each_kind_of_cell_gives_the_same_text_in_every_kind_of_workbook() {
    let rows = [
        "text\t\"  a \"\"b\"\" & c\"\t\"one\ntwo\"\t\"#1\"\n",
        "number\t0.3\t2.1250\tTRUE\n",
        "share\t50%\t7.5%\t\n",
        "date\t2027-01-04\t2027-01-04T08:30\t\n",
        "time\t1:30\t36:00\t\n",
    ];
    for name in WORKBOOKS {
        let kinds = source(&workbook(name)).with_sheet_named("kinds").unwrap();
        assert_eq!(
            (kinds.text.clone(), kinds.sheet, Vec::from_iter(kinds.origin_remark())),
            (rows.concat(), 0, vec![]),
            "{name}"
        );
    }
}

#[test]
fn a_formula_gives_its_stored_value_and_without_one_is_not_taken_for_an_empty_cell() {
    // This is how Excel marks a formula whose value is empty text.
    let calculated = altered("formulas.xlsx", "r=\"D1\"", "r=\"D1\" t=\"str\"");
    assert_eq!(source(&calculated).text, "\"    Dig\"\t3\tDig\t\t\"#DIV/0!\"\n");
    let error = source(&workbook("uncalculated.xlsx")).problem().unwrap_err().to_string();
    assert!(error.contains("=A2"), "{error}");
}

#[test]
fn a_merged_cell_counts_for_each_of_its_rows_unless_the_user_says_otherwise() {
    for name in ["merged.xlsx", "merged.xls", "merged.ods"] {
        let mut source = source(&workbook(name));
        let instance = source.read().unwrap();
        assert_eq!((instance.arcs.len(), instance.activities[2].demands.len()), (2, 1), "{name}");
        assert!(source.remarks().concat().contains("counts for each of its rows"), "{name}");
        source.answers.choices.insert("merged".into(), "first".into());
        assert_eq!(source.read().unwrap().arcs.len(), 1, "{name}");
    }
    let endless = altered("merged.xlsx", "C4:C5", "C4:C1048576");
    assert_eq!(source(&endless).text, source(&workbook("merged.xlsx")).text);
}

#[test]
fn what_is_no_workbook_is_named() {
    let document = [("mimetype", "application/vnd.oasis.opendocument.text"), ("content.xml", "")];
    let locked = "<manifest:encryption-data/></manifest:manifest>";
    let cases = [
        (zipped([("plan.csv", "name,duration")]), HeavyError::Archive),
        (zipped([("word/document.xml", "")]), HeavyError::Document),
        (zipped(document), HeavyError::Document),
        (zipped([("xl/workbook.bin", "")]), HeavyError::OtherKind),
        (compound_file("Props14"), HeavyError::Project),
        (compound_file("WordDocument"), HeavyError::Document),
        (compound_file("Contents"), HeavyError::OtherKind),
        (workbook("locked.xlsx"), HeavyError::Encrypted),
        (altered("shed.ods", "</manifest:manifest>", locked), HeavyError::Encrypted),
        (altered("formulas.xlsx", "<sheet ", "<sheet state=\"hidden\" "), HeavyError::Empty),
    ];
    for (bytes, expected) in cases {
        assert_eq!(refusal(&bytes), expected);
    }
}

#[test]
fn a_small_file_that_would_take_much_memory_is_refused() {
    let padding = " ".repeat(limits::INPUT_BYTES);
    let spaces = "<text:p>Dig<text:s text:c=\"2000000000\"/>";
    let repeated = "<table:table-row table:number-rows-repeated=\"4294967295\">";
    let cases = [
        (
            zipped([("xl/workbook.xml", padding.as_str()), ("xl/styles.xml", " ")]),
            HeavyError::TooLarge,
        ),
        (altered("formulas.xlsx", "r=\"E1\"", "r=\"XFD1048576\""), HeavyError::TooManyCells),
        (altered("shed.ods", "<text:p>Zäune", spaces), HeavyError::TooLarge),
        (altered("shed.ods", "<table:table-row>", repeated), HeavyError::TooManyCells),
        (workbook("echo.xls"), HeavyError::TooLarge),
    ];
    for (bytes, expected) in cases {
        assert!(bytes.len() < 100_000);
        assert_eq!(refusal(&bytes), expected);
    }
}

#[test]
fn a_cut_workbook_is_refused_or_whole() {
    for name in WORKBOOKS {
        let bytes = workbook(name);
        assert_eq!(refusal(&bytes[..bytes.len() / 2]), HeavyError::Damaged, "{name}");
        let whole = source(&bytes);
        for end in (4..bytes.len()).step_by(37) {
            assert!(
                Source::new(&bytes[..end], None).ok().is_none_or(|cut| cut == whole),
                "{name} {end}"
            );
        }
    }
}

fn list(names: &str) -> String {
    let rows = names.split(',').map(|name| format!("{name};3\n"));
    format!("name;duration\n{}", rows.collect::<String>())
}

fn encoded(text: &str, label: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) =
        encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(text);
    assert!(!is_lossy, "{text}");
    bytes.into_owned()
}

#[test]
fn the_code_page_of_a_short_list_is_guessed() {
    let cases = [
        ("windows-1251", "Фундамент,Стены,Крыша"),
        ("KOI8-U", "Фундамент,Возведение стен,Крыша"),
        ("IBM866", "Фундамент,Возведение стен,Крыша"),
        ("windows-1250", "Základy,Zdění příček,Střecha"),
        ("windows-1250", "Wykop,Ściany działowe,Więźba dachowa"),
        ("windows-1250", "Sprzątanie,Okna,Zamówienie"),
        ("ISO-8859-2", "Wykop,Ściany działowe,Sprzątanie"),
        ("GBK", "挖地基,砌墙,安装屋顶"),
        ("Big5", "挖地基,砌牆,安裝屋頂"),
        ("Shift_JIS", "基礎工事,壁の塗装,屋根"),
        ("EUC-JP", "基礎工事,壁の塗装,屋根"),
        ("EUC-KR", "기초 공사,벽 쌓기,지붕"),
        ("windows-1252", "Bêton coulé,Fenêtres,Règlement"),
        ("windows-1252", "Cañería,Diseño"),
        ("windows-1252", "Fundação,Instalações"),
        ("windows-1252", "Støbe gulv,Færdiggøre"),
        ("windows-1252", "Maße prüfen,5 m³ Beton,£5 – 20°,¼in"),
        ("windows-1252", "José,Müller,Søren,Michèle,João"),
    ];
    for (label, names) in cases {
        let source = source(&encoded(&list(names), label));
        assert_eq!((&source.text, source.encoding.as_deref()), (&list(names), Some(label)));
        assert!(source.remarks()[0].contains(label));
        assert!(CODE_PAGES.iter().any(|page| page.label == label));
    }
}

#[test]
fn headings_that_we_know_settle_the_code_page() {
    let cases = [
        ("windows-1250", "Činnost;Doba\nPéče;1\n"),
        ("windows-1250", "Zadanie;Czas;Zasób;Zależności\nA;1;;\n"),
        ("GBK", "工作,工期\nA,1\n"),
        ("Shift_JIS", "作業,日数\nA,1\n"),
        ("EUC-KR", "작업,기간\nA,1\n"),
        ("windows-1252", "Tâche;Durée;Coût\n¾ ¥ ¶ Ø;1;2\n"),
    ];
    for (label, text) in cases {
        assert_eq!(source(&encoded(text, label)).text, text);
    }
}

#[test]
fn a_stray_byte_leaves_utf_8_as_it_is_with_a_remark() {
    for names in ["Фундамент,Стены", "挖地基", "Tâche"] {
        let bytes = [list(names).as_bytes(), b"caf\xe9;1\n"].concat();
        let source = source(&bytes);
        assert_eq!(source.text, list(names) + "café;1\n");
        assert!(source.remarks()[0].contains("partly"));
    }
}

#[test]
fn no_guess_of_a_code_page_is_silent_and_each_can_be_changed() {
    // The bytes of some of these Chinese letters are valid UTF-8 by chance.
    for (label, names) in [
        ("GBK", "模板,水泥,墙"),
        ("GBK", "模,墙,挖"),
        ("windows-1250", "Zeď"),
        ("windows-1251", "Я"),
    ] {
        let bytes = encoded(&list(names), label);
        let guessed = source(&bytes);
        assert!(
            guessed.origin_remark().is_some() && Source::may_need_heavy_readers(&bytes),
            "{names}"
        );
        assert_eq!(guessed.with_encoding(label).unwrap().text, list(names));
    }
}

#[test]
fn the_user_can_name_the_code_page() {
    let guessed = source(&encoded(&list("Péče"), "windows-1250"));
    assert_eq!(guessed.text, list("Péèe"));
    let named = guessed.with_encoding("cp1250").unwrap();
    assert_eq!((&named.text, named.encoding.as_deref()), (&list("Péče"), Some("windows-1250")));
    assert!(named.origin_remark().is_none());
    let cause = |source: &Source, label| *source.with_encoding(label).unwrap_err().cause;
    assert_eq!(cause(&named, "utf-8"), HeavyError::WrongCodePage("UTF-8".into()).into());
    assert_eq!(cause(&named, "czech"), HeavyError::UnknownCodePage("czech".into()).into());
    assert_eq!(cause(&source(&workbook("shed.xls")), "gbk"), Cause::NoCodePage);
    for page in CODE_PAGES {
        let plain = source(b"a").with_encoding(page.label).unwrap();
        assert_eq!(plain.encoding.as_deref(), Some(page.label));
    }
}

#[test]
fn the_page_gets_the_same_answers_through_its_connection() {
    let bytes = workbook("shed.ods");
    let sheets = |bytes: &[u8]| ask::<Vec<super::Sheet>>(&Request::Sheets, bytes);
    assert_eq!(sheets(&bytes), Err(HeavyError::NotLoaded));
    connect(|request, bytes| Some(answer(request, bytes)));
    assert_eq!(sheets(&bytes), super::sheets(&bytes));
    assert_eq!(sheets(&workbook("locked.xlsx")), Err(HeavyError::Encrypted));
    connect(|_, _| None);
    assert_eq!(sheets(&bytes), Err(HeavyError::Damaged));
}

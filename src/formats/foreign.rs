//! Text that is plainly something else, however much a line of it may look like a table or a benchmark.

use super::text;

const LINES_WEIGHED: usize = 200;

/// How lines of common programming languages begin.
const KEYWORDS: [&str; 22] = [
    "#!/",
    "#include",
    "#define",
    "import ",
    "def ",
    "class ",
    "fn ",
    "pub ",
    "use ",
    "let ",
    "const ",
    "var ",
    "function ",
    "return ",
    "public ",
    "private ",
    "package ",
    "constraint ",
    "if (",
    "for (",
    "print(",
    "elif ",
];

pub fn is_foreign(head: &str) -> bool {
    let lines: Vec<&str> =
        head.lines().map(str::trim).filter(|line| !line.is_empty()).take(LINES_WEIGHED).collect();
    is_markup(head) || is_source_code(&lines) || is_prose(&lines) || is_other_benchmark(&lines)
}

/// Markdown may begin with a tag too, and then hold a table.
fn is_markup(head: &str) -> bool {
    let is_rule = |line: &str| {
        line.contains('|')
            && line.contains("--")
            && line.chars().all(|letter| "|-: ".contains(letter))
    };
    let start = head.trim_start();
    let is_tag = |rest: &str| rest.starts_with(|letter: char| letter.is_ascii_alphabetic());
    (start.starts_with("<?")
        || start.starts_with("<!")
        || start.strip_prefix('<').is_some_and(is_tag))
        && (head.contains("</") || head.contains("/>"))
        && !head.lines().any(is_rule)
}

fn is_source_code(lines: &[&str]) -> bool {
    let is_assignment = |line: &str| {
        line.split_once(" = ").is_some_and(|(name, _)| {
            name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_.[]".contains(letter))
        })
    };
    // "use glue,3,A" is a task. In code, a comma has a space after it, and brackets around it.
    let is_row = |line: &str| {
        line.contains(['\t', '|'])
            || has_tight_separator(line)
            || line.trim_end_matches(';').contains([',', ';'])
                && !line.contains(['(', '[', '{', '='])
    };
    let is_code = |line: &str| {
        !is_row(line)
            && (KEYWORDS.iter().any(|keyword| line.starts_with(keyword))
                || ["{", "):", ";"].iter().any(|end| line.ends_with(end))
                || matches!(line, "}" | "};" | "});")
                || is_assignment(line))
    };
    let code = lines.iter().filter(|line| is_code(line)).count();
    let is_statement = |line: &&&str| !text::is_comment(line) && !line.starts_with(['*', '/']);
    let mut statements = lines.iter().filter(is_statement);
    code >= 2
        && 4 * code >= statements.clone().count()
        // A table's notes may hold code, and so may the Markdown around it.
        && !statements.next().is_some_and(|first| is_row(first))
        && !lines.iter().any(|line| line.starts_with("```"))
}

fn has_tight_separator(line: &str) -> bool {
    line.split([',', ';'])
        .skip(1)
        .any(|cell| cell.starts_with(|letter: char| !letter.is_whitespace()))
}

/// Sentences throughout. A table has cells that are short, or no space after its commas.
fn is_prose(lines: &[&str]) -> bool {
    let is_sentence = |line: &str| {
        let words = line.split_whitespace().count();
        let digits = line.chars().filter(char::is_ascii_digit).count();
        !line.contains(['\t', '|'])
            && !line.contains("  ")
            && !has_tight_separator(line)
            && 2 * digits < words + 2
            && words >= 4 * line.trim_end_matches(',').matches([',', ';']).count()
    };
    lines.iter().any(|line| line.ends_with('.') && line.split_whitespace().count() > 5)
        && lines.iter().all(|line| is_sentence(line))
}

/// Taillard's job shops and open shops have a heading much like that of his flow shops.
fn is_other_benchmark(lines: &[&str]) -> bool {
    lines.first().is_some_and(|line| line.to_ascii_lowercase().contains("time seed, machine seed"))
        && lines.iter().any(|line| line.to_ascii_lowercase().starts_with("machines"))
}

//! A cell's value as text that means the same in every language.

use calamine::{Data, ExcelDateTime};

const SECONDS_A_DAY: f64 = 86_400.0;

pub fn text(value: &Data, is_percentage: bool) -> String {
    match value {
        Data::Float(value) => number(*value, is_percentage),
        Data::Int(value) => number(*value as f64, is_percentage),
        Data::Bool(value) => truth(*value),
        Data::DateTime(moment) => moment_or_span(moment),
        Data::DateTimeIso(moment) => date(moment),
        Data::DurationIso(span) => iso_span(span),
        other => other.to_string(),
    }
}

pub fn truth(value: bool) -> String {
    if value { "TRUE" } else { "FALSE" }.into()
}

pub fn number(value: f64, is_percentage: bool) -> String {
    let (value, sign) = if is_percentage { (100.0 * value, "%") } else { (value, "") };
    // Spreadsheets show 15 digits, which hides that 0.1 + 0.2 is not quite 0.3. Adding 0 mends "-0".
    let shown = format!("{value:.14e}").parse().unwrap_or(value) + 0.0;
    let digits = shown.to_string();
    // In text, "2.125" could be two thousand and more.
    let could_be_thousands = (1.0..1000.0).contains(&shown.abs())
        && digits.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
    format!("{digits}{}{sign}", if could_be_thousands { "0" } else { "" })
}

/// Whether a number format multiplies by 100. A per cent sign that is quoted or escaped does not.
pub fn is_percentage(format: &str) -> bool {
    let mut letters = format.chars();
    while let Some(letter) = letters.next() {
        match letter {
            '%' => return true,
            '"' => _ = letters.find(|letter| *letter == '"'),
            '\\' | '_' | '*' => _ = letters.next(),
            _ => {}
        }
    }
    false
}

fn moment_or_span(moment: &ExcelDateTime) -> String {
    if moment.is_duration() || moment.as_f64() < 1.0 {
        return clock(moment.as_f64() * SECONDS_A_DAY);
    }
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    date(&format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}"))
}

/// Leaves out midnight, and seconds that are 0.
pub fn date(iso: &str) -> String {
    match iso.split_once('T') {
        Some((day, "00:00:00")) => day,
        Some((_, time)) if time.len() == "00:00:00".len() => iso.strip_suffix(":00").unwrap_or(iso),
        _ => iso,
    }
    .to_owned()
}

/// `1:30` or `36:00:15`, as a spreadsheet shows a time of day and a duration alike.
fn clock(seconds: f64) -> String {
    let (sign, whole) = (if seconds < 0.0 { "-" } else { "" }, seconds.abs().round() as u64);
    let minutes = format!("{sign}{}:{:02}", whole / 3600, whole / 60 % 60);
    if whole.is_multiple_of(60) { minutes } else { format!("{minutes}:{:02}", whole % 60) }
}

/// `PT36H00M00S` on the clock. What is not of that form stays as it is.
pub fn iso_span(span: &str) -> String {
    let seconds = || {
        let (sign, unsigned) = span.strip_prefix('-').map_or((1.0, span), |rest| (-1.0, rest));
        let (days, time) = unsigned.strip_prefix('P')?.split_once('T')?;
        let mut total = 0.0;
        let mut rest = [days, time];
        for (part, unit, length) in
            [(0, 'D', SECONDS_A_DAY), (1, 'H', 3600.0), (1, 'M', 60.0), (1, 'S', 1.0)]
        {
            if let Some((amount, after)) = rest[part].split_once(unit) {
                total += amount.parse::<f64>().ok()? * length;
                rest[part] = after;
            }
        }
        (rest == ["", ""]).then_some(sign * total)
    };
    seconds().map_or_else(|| span.to_owned(), clock)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_lose_their_rounding_noise_and_cannot_pass_for_thousands() {
        let written =
            [3.0, 0.1 + 0.2, -0.0, 2.125, 0.125, 1234.125].map(|value| number(value, false));
        assert_eq!(written, ["3", "0.3", "0", "2.1250", "0.125", "1234.125"]);
        assert_eq!(number(0.07, true), "7%");
    }

    #[test]
    fn only_a_bare_per_cent_sign_makes_a_percentage() {
        let formats = ["0.0%", "\"at \"0%", "0\"%\"", "0\\%", "0_%", "General"];
        assert_eq!(formats.map(is_percentage), [true, true, false, false, false, false]);
    }

    #[test]
    fn spans_are_written_on_the_clock() {
        let spans = ["PT01H30M00S", "P1DT12H", "-PT0H0M15S", "P1M", "PT1X"].map(iso_span);
        assert_eq!(spans, ["1:30", "36:00", "-0:00:15", "P1M", "PT1X"]);
    }
}

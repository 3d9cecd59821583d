//! Calendar dates: `2027-01-04`, `Mon 1/4/27`, `4.1.2027`, `4 Jan 2027`, `2027年1月4日`.

use jiff::civil::Date;

/// How each month's name begins, in the languages that write it in Latin or Cyrillic letters.
const MONTHS: [&str; 12] = [
    "jan ene gen jän янв sty",
    "feb fev fév фев lut",
    "mar mär mrt maa мар",
    "apr abr avr апр kwi",
    "may mai mag mei мая май maj",
    "jun juin giu июн cze",
    "jul juil lug июл lip",
    "aug ago aoû aou авг sie",
    "sep set сен wrz",
    "oct okt out ott окт paź",
    "nov ноя lis",
    "dec dez dic déc дек gru",
];

/// `day_first` settles `4/1/2027`. A time of day is passed over.
pub fn date(text: &str, day_first: bool) -> Option<Date> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    if text.len() > 48
        || text.split(|letter| !is_digit(letter)).filter(|digits| !digits.is_empty()).count() < 2
    {
        return None;
    }
    let text = text.to_lowercase();
    let day_part =
        text.split_once(':').map_or(&*text, |(before, _)| before.trim_end_matches(is_digit));
    let groups: Vec<&str> =
        day_part.split(|letter| !is_digit(letter)).filter(|digits| !digits.is_empty()).collect();
    let number = |digits: &str| digits.parse::<i16>().ok();
    let (year, month, day) = match groups[..] {
        [year, month, day] if year.len() == 4 => (year, number(month)?, day),
        [day, month, year] if day_first => (year, number(month)?, day),
        [month, day, year] => (year, number(month)?, day),
        [year, day] if year.len() == 4 => (year, named_month(day_part)?, day),
        [day, year] => (year, named_month(day_part)?, day),
        _ => return None,
    };
    let century = match year.len() {
        2 => 2000,
        4 => 0,
        _ => return None,
    };
    Date::new(century + number(year)?, month.try_into().ok()?, number(day)?.try_into().ok()?).ok()
}

/// The last word that names one, because a weekday such as the Spanish "mar" comes first.
fn named_month(text: &str) -> Option<i16> {
    text.rsplit(|letter: char| !letter.is_alphabetic()).find_map(|word| {
        let begins = |starts: &&str| starts.split(' ').any(|start| word.starts_with(start));
        Some(MONTHS.iter().position(begins)? as i16 + 1)
    })
}

pub fn is_date(text: &str) -> bool {
    date(text, true).or_else(|| date(text, false)).is_some()
}

#[test]
fn each_spelling_gives_the_same_day() {
    let texts = [
        "2027-01-04",
        "2027-01-04T08:00",
        "Mon 4/1/27",
        "4.1.2027 17:00",
        "January 4, 2027 8:00 AM",
    ];
    for text in texts.into_iter().chain(["04/Jan/27", "2027年1月4日", "mar 4 ene 2027"]) {
        assert_eq!(date(text, true), Date::new(2027, 1, 4).ok(), "{text}");
    }
    assert_eq!(date("1/4/27", false), Date::new(2027, 1, 4).ok());
    assert!(!["3", "1.2.3", "2 days", "1,2", "31/31/27"].into_iter().any(is_date));
}

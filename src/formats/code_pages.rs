//! The legacy code pages that are offered, and what can be told of one without a detector.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodePage {
    /// As the Encoding Standard spells it.
    pub label: &'static str,
    pub title: &'static str,
}

const fn page(label: &'static str, title: &'static str) -> CodePage {
    CodePage { label, title }
}

pub const WESTERN: &str = "windows-1252";
/// The label of UTF-8 with stray bytes.
pub const PARTLY_UTF8: &str = "UTF-8";

/// Every other guess is among these.
pub const CODE_PAGES: &[CodePage] = &[
    page(WESTERN, "Western European"),
    page("macintosh", "Western European, Mac"),
    page("windows-1250", "Central European"),
    page("ISO-8859-2", "Central European, ISO"),
    page("windows-1251", "Cyrillic"),
    page("KOI8-U", "Cyrillic, KOI8"),
    page("IBM866", "Cyrillic, DOS"),
    page("ISO-8859-5", "Cyrillic, ISO"),
    page("GBK", "Simplified Chinese"),
    page("Big5", "Traditional Chinese"),
    page("Shift_JIS", "Japanese"),
    page("EUC-JP", "Japanese, EUC"),
    page("EUC-KR", "Korean"),
    page("windows-1256", "Arabic"),
    page("ISO-8859-6", "Arabic, ISO"),
    page("windows-1257", "Baltic"),
    page("ISO-8859-13", "Baltic, ISO"),
    page("ISO-8859-4", "Baltic, older ISO"),
    page("windows-1253", "Greek"),
    page("ISO-8859-7", "Greek, ISO"),
    page("windows-1255", "Hebrew"),
    page("ISO-8859-8", "Hebrew, ISO"),
    page("windows-874", "Thai"),
    page("windows-1254", "Turkish"),
    page("windows-1258", "Vietnamese"),
];

/// Windows-1252 from 0x80 to 0x9F. Its other bytes equal their code points.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// French, German, Spanish, Portuguese, Italian, Dutch, Danish and Norwegian, Swedish and Finnish, Icelandic.
const ALPHABETS: [&str; 9] = [
    "àâæçéèêëîïôœùûüÿ",
    "äöüßé",
    "áéíñóúü¿¡ºª",
    "áàâãçéêíóôõúºª",
    "àèéìòóù",
    "éèëïóöü",
    "æøåé",
    "åäöé",
    "áðéíóúýþæö",
];
/// Signs that are no Latin letter in any other Windows code page.
const SIGNS: &str = "€‚„…‘’“”•–—™\u{a0}\u{ad}§°±·´«»²½×÷©®µ";

/// Byte by byte, so that one stray byte does not garble the rest of a UTF-8 file.
pub(super) fn utf8_or_western(bytes: &[u8]) -> String {
    let table: Vec<char> = WINDOWS_1252.chars().collect();
    let letter = |byte: &u8| {
        table.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(char::from(*byte))
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(letter));
    }
    text
}

fn stray_bytes(bytes: &[u8]) -> usize {
    bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum()
}

/// Two bytes of a Chinese or Korean word are often valid UTF-8 by chance, but a whole word seldom is.
pub(super) fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let words = bytes.split(u8::is_ascii).filter(|word| str::from_utf8(word).is_ok());
    let (strays, others) =
        (stray_bytes(bytes), bytes.iter().filter(|byte| !byte.is_ascii()).count());
    words.map(<[u8]>::len).sum::<usize>() >= strays || others > 8 * strays
}

/// Whether the bytes spell one Western language, or are too few to say otherwise. A detector, given a
/// handful of letters, may prefer any code page that makes letters of them.
pub(super) fn is_plainly_western(bytes: &[u8]) -> bool {
    let mut letters = String::new();
    for word in bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic()) {
        if word.is_ascii() {
            continue;
        }
        let word = utf8_or_western(word).to_lowercase();
        let is_special = |letter: char| !letter.is_ascii() && !SIGNS.contains(letter);
        if word.split(|letter| !is_special(letter)).any(|run| run.chars().count() > 2) {
            return false;
        }
        // A sign on its own, as in "£5", "m³" or "¼in", is no letter of another alphabet.
        let is_sign = word.chars().count() == 1 || word == "m³" || word.starts_with('¼');
        for letter in word.chars().filter(|letter| is_special(*letter)) {
            if (letter.is_alphabetic() || !is_sign) && !letters.contains(letter) {
                letters.push(letter);
            }
        }
    }
    ALPHABETS.iter().any(|alphabet| letters.chars().all(|letter| alphabet.contains(letter)))
        || stray_bytes(bytes) <= 1
}

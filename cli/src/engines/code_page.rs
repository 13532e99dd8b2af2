//! The code page in which Windows Script Host prints.
//!
//! It depends on the console and the system's language, or on Wine's idea of them. So the script
//! first prints a sample, and the page that reads most of it back is taken.

use es4c_driver::Encoding;

/// Each code page below holds a different set of these, or has them at different bytes.
const SAMPLE: &str = "é ø ã ╡ ╞ € ł ğ ā ơ ж α א ع ก あ 日 这 這 한";

/// Those that a console starts with, then those that `chcp` is commonly given.
const CODE_PAGES: [&str; 23] = [
    "65001", "437", "850", "852", "857", "866", "737", "775", "862", "720", "874", "932", "936", "949", "950", "1258",
    "1252", "1250", "1251", "1253", "1254", "1255", "1257",
];

/// The sample, as the inside of a string literal in ASCII.
pub fn sample_literal() -> String {
    SAMPLE.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect()
}

/// The encoding in which the sample became these bytes. What it lacks, the host has replaced.
pub fn recognise(printed: &[u8]) -> Encoding {
    let score = |encoding: &Encoding| {
        let text = encoding.decode_lossy(printed);
        text.split(' ').zip(SAMPLE.split(' ')).filter(|(read, meant)| read == meant).count()
    };
    // Of equals, `max_by_key` takes the last.
    CODE_PAGES.into_iter().rev().filter_map(Encoding::named).max_by_key(score).unwrap_or_default()
}

#[test]
fn each_code_page_is_told_from_the_others() {
    let names = |printed: &[u8], page: &str| assert_eq!(Some(recognise(printed)), Encoding::named(page));
    names(b"\x82 o a \xb5 \xc6 ? l g a o ? \xe0 ? ? ? ? ? ? ? ?", "437");
    names(b"\x82 \x9b \xc6 ? ? ? l g a o ? ? ? ? ? ? ? ? ? ?", "850");
    names(b"\x82 o a ? ? ? \x88 g a o ? ? ? ? ? ? ? ? ? ?", "852");
    names(b"???", "utf-8");
    for page in ["65001", "866", "874", "932", "936", "949", "950", "1250", "1251", "1252", "1253", "1254"] {
        let label = Encoding::named(page).unwrap().to_string();
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        names(&encoding.encode(SAMPLE).0, page);
    }
}

//! Writes JSON strings quickly. A map holds the whole text of its sources, so bytes are copied
//! eight at a time, or else escaped through a table.

const CHUNK: usize = 256;
/// The size of the scratch buffer: more than an escaped chunk needs, and a power of two so that
/// indexing needs no bounds check.
const ROOM: usize = 8 * CHUNK;

/// Each byte as JSON writes it. The last element is the length of that spelling.
static SPELLINGS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut index = 0;
    while index < 256 {
        table[index] = match index as u8 {
            b'\n' => *b"\\n     \x02",
            b'\t' => *b"\\t     \x02",
            b'\r' => *b"\\r     \x02",
            byte @ (b'"' | b'\\') => [b'\\', byte, 0, 0, 0, 0, 0, 2],
            byte @ ..b' ' => [b'\\', b'u', b'0', b'0', b'0' + byte / 16, b"0123456789abcdef"[index % 16], 0, 6],
            byte => [byte, 0, 0, 0, 0, 0, 0, 1],
        };
        index += 1;
    }
    table
};

/// Writes `,"key":[...]`.
pub(super) fn write_strings<'t>(out: &mut Vec<u8>, key: &str, texts: impl Iterator<Item = &'t str>) {
    let mut scratch = [0; ROOM + 8];
    out.extend_from_slice(format!(",\"{key}\":[").as_bytes());
    for (index, text) in texts.enumerate() {
        if index > 0 {
            out.push(b',');
        }
        write_through(&mut scratch, out, text);
    }
    out.push(b']');
}

pub(super) fn write_string(out: &mut Vec<u8>, text: &str) {
    write_through(&mut [0; ROOM + 8], out, text);
}

fn write_through(scratch: &mut [u8; ROOM + 8], out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    for chunk in text.as_bytes().chunks(CHUNK) {
        let mut length = 0;
        let mut add = |bytes: &[u8; 8], count: u8| {
            scratch[length % ROOM..][..8].copy_from_slice(bytes);
            length += usize::from(count);
        };
        let spelling = |&byte: &u8| &SPELLINGS[usize::from(byte)];
        let (words, rest) = chunk.as_chunks::<8>();
        for word in words {
            if needs_escapes(u64::from_le_bytes(*word)) {
                word.iter().map(spelling).for_each(|it| add(it, it[7]));
            } else {
                add(word, 8);
            }
        }
        rest.iter().map(spelling).for_each(|it| add(it, it[7]));
        out.extend_from_slice(&scratch[..length]);
    }
    out.push(b'"');
}

/// Whether any of eight bytes is a control character, a quote or a backslash.
#[inline]
fn needs_escapes(bytes: u64) -> bool {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let below = |bytes: u64, limit: u8| bytes.wrapping_sub(each(limit)) & !bytes;
    (below(bytes, b' ') | below(bytes ^ each(b'"'), 1) | below(bytes ^ each(b'\\'), 1)) & each(0x80) != 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_is_escaped_alike_wherever_it_stands() {
        let written = |text: &str| {
            let mut out = Vec::new();
            write_string(&mut out, text);
            String::from_utf8(out).unwrap().trim_start_matches("\"a").trim_end_matches("a\"").replace('a', "")
        };
        for c in ('\0'..='\u{ff}').filter(|&c| c != 'a') {
            for before in 1..=16 {
                assert_eq!(written(&format!("{}{c}aaaaaaaa", "a".repeat(before))), written(&format!("a{c}a")));
            }
        }
    }
}

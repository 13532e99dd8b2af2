//! One segment of a map: up to five variable-length numbers, each a difference from the segment
//! before.

const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const MORE: usize = 32;
/// The size of a segment's buffer: more than five numbers need, and a power of two so that indexing
/// needs no bounds check.
const ROOM: usize = 64;

/// The differences from `-NEAR` to `NEAR`, which take one digit or two.
const NEAR: i64 = (MORE * MORE / 2 - 1) as i64;

/// The digits of each of those, and how many count. One or two is hard to predict, so a table is
/// quicker than a branch.
static SPELLINGS: [([u8; 2], u16); 2 * NEAR as usize + 1] = {
    let mut table = [([0; 2], 0); 2 * NEAR as usize + 1];
    let mut difference = -NEAR;
    while difference <= NEAR {
        table[(difference + NEAR) as usize] = last_digits(with_sign_last(difference));
        difference += 1;
    }
    table
};

const fn with_sign_last(difference: i64) -> u64 {
    difference.unsigned_abs() << 1 | (difference < 0) as u64
}

/// `rest` is below `MORE * MORE`.
const fn last_digits(rest: u64) -> ([u8; 2], u16) {
    let (low, high) = (rest as usize % MORE, rest as usize / MORE);
    if high == 0 { ([DIGITS[low], 0], 1) } else { ([DIGITS[low | MORE], DIGITS[high]], 2) }
}

pub(super) struct Segment<'o> {
    room: &'o mut [u8; ROOM + 1],
    length: usize,
}

impl Segment<'_> {
    /// Appends the numbers that `write` gives, and a comma.
    #[inline(always)]
    pub fn append(out: &mut Vec<u8>, write: impl FnOnce(&mut Segment)) {
        let start = out.len();
        out.extend_from_slice(&[0; ROOM + 1]);
        let mut segment = Segment { room: out.last_chunk_mut().expect("it was just added"), length: 0 };
        write(&mut segment);
        segment.digits(([b','; 2], 1));
        let length = segment.length;
        out.truncate(start + length);
    }

    /// Writes `value` as its difference from `previous`, which it then replaces.
    #[inline(always)]
    pub fn delta(&mut self, previous: &mut u32, value: u32) {
        let difference = i64::from(value) - i64::from(std::mem::replace(previous, value));
        if (-NEAR..=NEAR).contains(&difference) {
            return self.digits(SPELLINGS[(difference + NEAR) as usize]);
        }
        let mut rest = with_sign_last(difference);
        while rest >= (MORE * MORE) as u64 {
            self.digits(([DIGITS[(rest % MORE as u64) as usize | MORE], 0], 1));
            rest /= MORE as u64;
        }
        self.digits(last_digits(rest));
    }

    #[inline(always)]
    fn digits(&mut self, (digits, count): ([u8; 2], u16)) {
        self.room[self.length % ROOM..][..2].copy_from_slice(&digits);
        self.length += usize::from(count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_difference_reads_back() {
        let far = [0, 1, 15, 16, 511, 512, 513, 16383, 16384, 1 << 20, u32::MAX];
        for (from, to) in far.into_iter().flat_map(|from| far.map(|to| (from, to))) {
            let mut out = Vec::new();
            Segment::append(&mut out, |segment| segment.delta(&mut { from }, to));
            let text = str::from_utf8(out.strip_suffix(b",").unwrap()).unwrap();
            assert_eq!(sourcemap::vlq::parse_vlq_segment(text).unwrap(), [i64::from(to) - i64::from(from)]);
        }
    }
}

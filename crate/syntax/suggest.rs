//! Finds the name that a misspelt one was meant to be.

/// Longer names are not compared, which bounds the work.
const MAX_LENGTH: usize = 48;

/// The closest candidate, if it differs only in case, or by about one slip in three letters.
pub fn nearest<'a>(wanted: &str, candidates: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let mut best = None;
    let mut allowed = (wanted.len() / 3).min(3);
    let letters = letters_of(wanted);
    for candidate in candidates {
        if wanted.len().abs_diff(candidate.len()) > allowed
            || candidate.len().max(wanted.len()) > MAX_LENGTH
        {
            continue;
        }
        // Each letter that only one of them has takes a slip. That rules out nearly all, and is far quicker to count.
        let others = letters_of(candidate);
        let lacking = (letters & !others)
            .count_ones()
            .max((others & !letters).count_ones());
        if lacking as usize > allowed || candidate == wanted {
            continue;
        }
        let slips = slips(wanted.as_bytes(), candidate.as_bytes());
        if slips < allowed || slips == allowed && best.is_none() {
            (best, allowed) = (Some(candidate), slips);
        }
    }
    best
}

/// A bit for each letter, whatever its case. Other bytes share those bits.
fn letters_of(name: &str) -> u32 {
    name.bytes()
        .fold(0, |letters, byte| letters | 1 << (byte % 32))
}

/// How many letters must be added, dropped, replaced or swapped with their neighbour, ignoring case.
fn slips(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let mut rows = [[0u8; MAX_LENGTH + 1]; 3];
    let [mut older, mut above, mut row] = rows.each_mut();
    for i in 0..a.len() + 1 {
        (older, above, row) = (above, row, older);
        row[0] = i as u8;
        for j in 1..b.len() + 1 {
            row[j] = match i {
                0 => j as u8,
                _ => (above[j - 1] + u8::from(!same(i, j)))
                    .min(above[j] + 1)
                    .min(row[j - 1] + 1),
            };
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                row[j] = row[j].min(older[j - 2] + 1);
            }
        }
    }
    row[b.len()].into()
}

//! Packs one of the standard library's case mappings into a `Mapping` of `crate/library/cases.rs`.

struct Run {
    first: u32,
    last: u32,
    step: u32,
    shift: i32,
}

impl Run {
    fn takes(&self, code: u32, shift: i32) -> bool {
        let step = code - self.last;
        let keeps_pace = if self.first == self.last {
            step <= 2
        } else {
            step == self.step
        };
        shift == self.shift && keeps_pace && code - self.first <= u8::MAX.into()
    }
}

/// The Rust expression for it.
pub fn table(map: fn(char) -> Vec<char>) -> String {
    let (mut runs, mut several) = (Vec::<Run>::new(), Vec::new());
    for letter in char::MIN..=char::MAX {
        match map(letter)[..] {
            [same] if same == letter => {}
            [other] => {
                let (code, shift) = (letter as u32, other as i32 - letter as i32);
                match runs.last_mut().filter(|run| run.takes(code, shift)) {
                    Some(run) => (run.step, run.last) = (code - run.last, code),
                    None => runs.push(Run {
                        first: code,
                        last: code,
                        step: 1,
                        shift,
                    }),
                }
            }
            ref others => {
                let other = |position| others.get(position).map_or(0, |&other: &char| other as u32);
                several.push([letter as u32, other(0), other(1), other(2)]);
            }
        }
    }
    let firsts: Vec<_> = runs.iter().map(|run| run.first).collect();
    let shapes: Vec<_> = runs
        .iter()
        .map(|run| (run.last - run.first, run.step))
        .collect();
    let shifts: Vec<_> = runs.iter().map(|run| run.shift).collect();
    format!(
        "Mapping {{ firsts: &{firsts:?}, shapes: &{shapes:?}, shifts: &{shifts:?}, several: &{several:?} }}"
    )
}

//! Monkey2's random numbers, which come from a xoroshiro128+ generator.

use crate::vm::{Args, Context, Result, UserData, Value};

/// The dialect's state, so it lasts through a session. It has no words until the first draw or seed.
#[derive(Clone, Default)]
struct State(Option<Generator>);

impl UserData for State {
    fn trace(&self, _: &mut Vec<Value>) {}
}

#[derive(Clone, Copy)]
struct Generator(u64, u64);

impl Generator {
    const UNSEEDED: Generator = Generator::starting_at(1234);

    const fn starting_at(word: u64) -> Generator {
        Generator(word, !word | 1)
    }

    fn seeded(seed: i64) -> Generator {
        let mut generator = Generator::starting_at((seed as u64) << 1 | 1);
        generator.draw();
        generator.draw();
        generator
    }

    /// Unlike the usual xoroshiro128+, Monkey2's adds the words after it has mixed them.
    fn draw(&mut self) -> u64 {
        let mixed = self.0 ^ self.1;
        self.0 = self.0.rotate_left(55) ^ mixed ^ (mixed << 14);
        self.1 = mixed.rotate_left(36);
        self.0.wrapping_add(self.1)
    }
}

pub fn seed(cx: &mut Context, args: &Args) -> Result<Value> {
    let generator = Generator::seeded(args[0].int());
    cx.update_state(|state: &mut State| state.0 = Some(generator));
    Ok(Value::NULL)
}

pub fn bits(cx: &mut Context, _: &Args) -> Result<Value> {
    Ok((draw(cx)? as i64).into())
}

/// The highest 52 bits of a draw become the fraction.
pub fn fraction(cx: &mut Context, _: &Args) -> Result<Value> {
    Ok(((draw(cx)? >> 12) as f64 * f64::EPSILON).into())
}

fn draw(cx: &mut Context) -> Result<u64> {
    let mut generator = match cx.state::<State>().and_then(|state| state.0) {
        Some(generator) => generator,
        None => cx.seed()?.map_or(Generator::UNSEEDED, Generator::seeded),
    };
    let drawn = generator.draw();
    cx.update_state(|state: &mut State| state.0 = Some(generator));
    Ok(drawn)
}

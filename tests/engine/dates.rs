//! Dates, as a Rust host gives and gets them.

use crate::ml;
use exprlab::{Data, Host, Limits, Moment, Piece};

struct InTokyo;

impl Host for InTokyo {
    fn now(&mut self) -> Result<Option<Moment>, String> {
        Ok(Some(Moment::from_microseconds(0).with_offset(9 * 3600)))
    }
}

#[test]
fn the_clock_has_the_hosts_offset_and_a_time_leaves_as_text() {
    let (mut engine, mut data) = (ml(), Data::default());
    let outcome = engine.run(
        "import datetime; datetime.now()",
        InTokyo,
        Limits::default(),
    );
    outcome.write_value(&mut data);
    let pieces: Vec<Piece> = data.pieces().collect();
    assert_eq!(
        pieces,
        [Piece::Keep, Piece::Text(b"1970-01-01T09:00:00+09:00")]
    );
}

//! Holds ordinary jobs on Monkey2's containers to a number of steps for each value, however many values there are.

use crate::{engine, result};
use exprlab::Limits;

/// Each job has how to make its container, what to do with it for each `i` and then for each `i` again, and the most
/// steps that this may take for one `i`.
#[rustfmt::skip]
const JOBS: &[(&str, &str, &str, u64)] = &[
    ("IntDeque", "c.AddLast( i )", "Assert( c.RemoveFirst()=i )", 250),
    ("IntDeque", "c.AddFirst( i )", "Assert( c.RemoveLast()=i )", 250),
    ("IntDeque", "c.Reserve( i+1 );c.AddLast( i )", "c.AddLast( c.RemoveFirst() );Assert( c.Last()=i )", 400),
    ("IntStack", "c.Add( i )", "Assert( c[0]=i );c.Erase( 0 )", 300),
    ("IntStack", "c.Insert( 0,i )", "Assert( c.Pop()=i )", 300),
    ("IntStack", "c.Insert( 0,i );c.Add( i )", "c.Add( c[0] );c.Erase( 0 )", 500),
    ("IntStack", "c.Add( i )", "Assert( c.Remove( i ) )", 400),
    ("IntStack", "c.Reserve( i+1 )", "c.Resize( i+1 )", 200),
    ("IntList", "Assert( c.AddLast( i ).Value=c.Count()-1 )", "Assert( c.Remove( i ) )", 500),
    ("IntList", "c.AddFirst( i )", "c.LastNode().InsertBefore( c.FirstNode() );Assert( c.First=i )", 400),
    ("IntList", "c.Add( i )", "c.FirstNode().Remove();Assert( c.Count()=SIZE-1-i )", 400),
    ("IntMap<Int>", "c[i]=c.Count()", "Assert( c.Remove( c.Keys.Current ) )", 1500),
    ("IntMap<Int>", "c[i Mod 100]+=1", "Assert( c[i Mod 100]=SIZE/100 )", 800),
];

#[test]
fn the_steps_for_each_value_do_not_grow_with_their_number() {
    for &(container, first, second, steps_each) in JOBS {
        for size in [2_000, 20_000] {
            let each = |line| format!("For Local i:=0 Until SIZE\n{line}\nNext\n");
            let source = format!("Local c:=New {container}\n{}{}1", each(first), each(second))
                .replace("SIZE", &size.to_string());
            let limits = Limits {
                steps: steps_each * size,
                ..Limits::DEFAULT
            };
            let outcome = result(&mut engine("monkey2"), &source, limits);
            assert_eq!(outcome, Ok("1".into()), "{source}");
        }
    }
}

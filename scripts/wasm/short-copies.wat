;; V8 leaves wasm for each `memory.copy` and `memory.fill`, which takes several times as long as moving a few bytes.
;; Most are that short: names, keys and Rust's structs.
(module
  (memory $0 1)

  (func $__memory_copy (param $to i32) (param $from i32) (param $size i32)
    (local $last i64) (local $end i32)
    ;; A copy onto its own later bytes cannot go forwards.
    (if (i32.or (i32.gt_u (local.get $size) (i32.const 160))
                (i32.lt_u (i32.sub (local.get $to) (local.get $from)) (local.get $size)))
      (then (memory.copy (local.get $to) (local.get $from) (local.get $size)) (return)))
    (local.set $end (i32.add (local.get $to) (local.get $size)))
    (if (i32.lt_u (local.get $size) (i32.const 8))
      (then
        (loop $bytes
          (if (i32.eq (local.get $to) (local.get $end)) (then (return)))
          (i32.store8 (local.get $to) (i32.load8_u (local.get $from)))
          (local.set $to (i32.add (local.get $to) (i32.const 1)))
          (local.set $from (i32.add (local.get $from) (i32.const 1)))
          (br $bytes))))
    (local.set $last (i64.load align=1 (i32.add (local.get $from) (i32.sub (local.get $size) (i32.const 8)))))
    (local.set $end (i32.sub (local.get $end) (i32.const 8)))
    ;; Each turn of a loop costs as much as copying three words, so the words go four at a time while they can.
    (if (i32.ge_u (local.get $size) (i32.const 32))
      (then
        (loop $blocks
          (i64.store align=1 (local.get $to) (i64.load align=1 (local.get $from)))
          (i64.store offset=8 align=1 (local.get $to) (i64.load offset=8 align=1 (local.get $from)))
          (i64.store offset=16 align=1 (local.get $to) (i64.load offset=16 align=1 (local.get $from)))
          (i64.store offset=24 align=1 (local.get $to) (i64.load offset=24 align=1 (local.get $from)))
          (local.set $to (i32.add (local.get $to) (i32.const 32)))
          (local.set $from (i32.add (local.get $from) (i32.const 32)))
          (br_if $blocks (i32.ge_u (local.tee $size (i32.sub (local.get $size) (i32.const 32))) (i32.const 32))))))
    (if (i32.lt_u (local.get $to) (local.get $end))
      (then
        (loop $words
          (i64.store align=1 (local.get $to) (i64.load align=1 (local.get $from)))
          (local.set $from (i32.add (local.get $from) (i32.const 8)))
          (br_if $words (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 8))) (local.get $end))))))
    (i64.store align=1 (local.get $end) (local.get $last)))

  (func $__memory_fill (param $to i32) (param $byte i32) (param $size i32)
    (local $word i64)
    (if (i32.gt_u (local.get $size) (i32.const 64))
      (then (memory.fill (local.get $to) (local.get $byte) (local.get $size)) (return)))
    (local.set $word
      (i64.mul (i64.extend_i32_u (i32.and (local.get $byte) (i32.const 255))) (i64.const 0x0101010101010101)))
    (if (i32.ge_u (local.get $size) (i32.const 8))
      (then
        ;; The words are written from the end, and the first may overlap the second.
        (loop $words
          (local.set $size (i32.sub (local.get $size) (i32.const 8)))
          (i64.store align=1 (i32.add (local.get $to) (local.get $size)) (local.get $word))
          (br_if $words (i32.gt_u (local.get $size) (i32.const 8))))
        (i64.store align=1 (local.get $to) (local.get $word))
        (return)))
    (loop $bytes
      (if (i32.eqz (local.get $size)) (then (return)))
      (local.set $size (i32.sub (local.get $size) (i32.const 1)))
      (i32.store8 (i32.add (local.get $to) (local.get $size)) (local.get $byte))
      (br $bytes))))

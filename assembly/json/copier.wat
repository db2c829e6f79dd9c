;; A second, tiny module that copies a JavaScript string's UTF-16 units into the engine's memory. A browser's
;; `encodeInto` is slow, and a string builtin is the quickest other way to the units. It gives them only in a
;; collected array, which the engine itself cannot have: it must also run where there are none.
(module
  (type $Units (array (mut i16)))
  (import "wasm:js-string" "intoCharCodeArray"
    (func $intoArray (param externref (ref null $Units) i32) (result i32)))
  (import "engine" "memory" (memory 0))

  ;; Its length is `PIECE` of bindings/units.ts.
  (global $units (ref $Units) (array.new_default $Units (i32.const 16384)))

  ;; Writes eight units at a time, and so up to eight too many.
  (func (export "copy") (param $text externref) (param $target i32)
    (local $units (ref $Units)) (local $i i32) (local $count i32)
    (local.set $units (global.get $units))
    (local.set $count (call $intoArray (local.get $text) (local.get $units) (i32.const 0)))
    (loop $next
      (i32.store16 offset=0 (local.get $target) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 0))))
      (i32.store16 offset=2 (local.get $target) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 1))))
      (i32.store16 offset=4 (local.get $target) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 2))))
      (i32.store16 offset=6 (local.get $target) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 3))))
      (i32.store16 offset=8 (local.get $target) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 4))))
      (i32.store16 offset=10 (local.get $target) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 5))))
      (i32.store16 offset=12 (local.get $target) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 6))))
      (i32.store16 offset=14 (local.get $target) (array.get_u $Units (local.get $units) (i32.add (local.get $i) (i32.const 7))))
      (local.set $target (i32.add (local.get $target) (i32.const 16)))
      (local.set $i (i32.add (local.get $i) (i32.const 8)))
      (br_if $next (i32.lt_u (local.get $i) (local.get $count))))))

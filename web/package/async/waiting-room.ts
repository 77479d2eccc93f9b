// The evaluations that wait in one instance of the wasm: their seats, and the memory that they hold together.
//
// The room holds an evaluation only weakly. So one whose promises have all been dropped is collected, with the host's
// data, and its run in wasm is then freed.

import type { Diagnostic } from "../types.js";

export interface Occupant {
  /** Says that its run is lost with the instance. */
  evict(error: Diagnostic): void;
}

/** An evaluation holds its seat from its start to its end. `crate/wasm/waiting.rs` keeps its run under this number. */
export interface Seat {
  readonly number: number;
  occupant: Occupant | undefined;
}

export class WaitingRoom {
  /** Why its runs are lost, once they are. */
  closedBy: Diagnostic | undefined;
  /** What all of its runs hold. */
  bytes = 0;
  /** These two are by a seat's number. */
  readonly #seats: ({ deref(): Seat | undefined } | undefined)[] = [];
  readonly #seatBytes: number[] = [];
  /** Seats are used again, because a new `WeakRef` keeps its target alive until the event loop has a turn. */
  readonly #vacant: Seat[] = [];
  /** The numbers of the seats that were collected. */
  readonly #unused: number[] = [];
  readonly #forgotten: FinalizationRegistry<number> | undefined;

  /** @param cancel Frees the run in a seat, and never throws. */
  constructor(cancel: (seat: number) => void) {
    if (typeof FinalizationRegistry === "undefined") return;
    this.#forgotten = new FinalizationRegistry((number) => {
      if (this.closedBy) return;
      cancel(number);
      this.count(number, 0);
      this.#seats[number] = undefined;
      this.#unused.push(number);
    });
  }

  admit(occupant: Occupant): Seat {
    const seat = this.#vacant.pop() ?? this.#addSeat();
    seat.occupant = occupant;
    return seat;
  }

  /** Notes how much the run in a seat holds now. */
  count(number: number, bytes: number): void {
    this.bytes += bytes - (this.#seatBytes[number] ?? 0);
    this.#seatBytes[number] = bytes;
  }

  release(seat: Seat): void {
    this.count(seat.number, 0);
    seat.occupant = undefined;
    this.#vacant.push(seat);
  }

  close(error: Diagnostic): void {
    if (this.closedBy) return;
    this.closedBy = error;
    for (const seat of this.#seats) seat?.deref()?.occupant?.evict(error);
  }

  #addSeat(): Seat {
    const seat: Seat = { number: this.#unused.pop() ?? this.#seats.length, occupant: undefined };
    this.#seats[seat.number] = typeof WeakRef === "undefined" ? { deref: () => seat } : new WeakRef(seat);
    this.#forgotten?.register(seat, seat.number);
    return seat;
  }
}

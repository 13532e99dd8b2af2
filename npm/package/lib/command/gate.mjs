/** A lock that the module's thread holds during each step that a signal must not cut short. */

const OPEN = 0;
const CLOSED = 1;

/** Waits until the other thread is not holding it. */
export function closeGate(/** @type {Int32Array} */ gate) {
  while (Atomics.compareExchange(gate, 0, OPEN, CLOSED) !== OPEN) Atomics.wait(gate, 0, CLOSED);
}

export function openGate(/** @type {Int32Array} */ gate) {
  Atomics.store(gate, 0, OPEN);
  Atomics.notify(gate, 0);
}

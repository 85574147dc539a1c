//! `RANDOM_NUMBER` and `RANDOM_SEED`: the xoshiro256** generator, with one state for the process.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Mutex, PoisonError};

use crate::{Load, Real, Store};

/// The `SIZE` of `RANDOM_SEED`.
pub const RANDOM_SEED_SIZE: i32 = 8;

/// What gfortran mixes into a seed; with the same bits, a seed gives the same numbers.
const SCRAMBLE: [u64; 4] =
    [0xbd0c5b6e50c2df49, 0xd46061cd46e1df38, 0xbb4f4d4ed6103544, 0x114a583d0756ad39];

static STATE: Mutex<Option<[u64; 4]>> = Mutex::new(None);

fn with_state<T>(action: impl FnOnce(&mut [u64; 4]) -> T) -> T {
    action(STATE.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_with(fresh_state))
}

fn fresh_state() -> [u64; 4] {
    SCRAMBLE.map(|word| RandomState::new().hash_one(word))
}

/// `RANDOM_NUMBER`: uniform in `0 <= x < 1`.
pub fn random_number<R: Real>() -> R {
    let bits = with_state(|state| {
        let [a, b, c, d] = *state;
        *state = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 17), (b ^ d).rotate_left(45)];
        b.wrapping_mul(5).rotate_left(7).wrapping_mul(9)
    });
    R::of((bits >> (64 - R::DIGITS)) as f64 / (1_u64 << R::DIGITS) as f64)
}

/// `RANDOM_SEED` with no argument: starts an unpredictable sequence.
pub fn random_seed_reset() {
    with_state(|state| *state = fresh_state());
}

/// `RANDOM_SEED` with `PUT`.
pub fn random_seed_put(seed: &[impl Load<i32>]) {
    with_state(|state| {
        *state = SCRAMBLE;
        for (half, part) in (0..8).rev().zip(seed) {
            state[half / 2] ^= u64::from(part.get() as u32) << (half % 2 * 32);
        }
    });
}

/// `RANDOM_SEED` with `GET`.
pub fn random_seed_get(mut seed: impl Store<i32>) {
    let state = with_state(|state| *state);
    for (half, part) in (0..8).rev().zip(seed.cells()) {
        part.set(((state[half / 2] ^ SCRAMBLE[half / 2]) >> (half % 2 * 32)) as i32);
    }
}

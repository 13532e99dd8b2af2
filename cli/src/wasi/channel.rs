//! Questions for the host, and its answers, as JSON. `npm/package/lib/instance.mjs` is the other
//! end.

#![expect(unsafe_code, reason = "the host reads and writes our memory")]

use serde::Serialize;
use serde::de::{DeserializeOwned, IgnoredAny};

mod host {
    #[link(wasm_import_module = "es4c")]
    unsafe extern "C" {
        /// Returns the length of the answer.
        pub fn ask(name: *const u8, name_length: usize, details: *const u8, details_length: usize) -> usize;
        pub fn take_answer(into: *mut u8);
    }
}

/// Puts a question to the host, and waits for the answer.
pub fn ask<T: DeserializeOwned>(name: &str, details: impl Serialize) -> T {
    let answer = exchange(name, &serde_json::to_vec(&details).expect("a question can be written as JSON"));
    serde_json::from_slice(&answer).unwrap_or_else(|error| panic!("the host's answer to `{name}` is wrong: {error}"))
}

/// As [`ask`], where there is no answer.
pub fn tell(name: &str, details: impl Serialize) {
    ask::<IgnoredAny>(name, details);
}

fn exchange(name: &str, details: &[u8]) -> Vec<u8> {
    // SAFETY: the host only reads these two slices.
    let length = unsafe { host::ask(name.as_ptr(), name.len(), details.as_ptr(), details.len()) };
    let mut answer = vec![0; length];
    // SAFETY: the host writes as many bytes as it has just announced.
    unsafe { host::take_answer(answer.as_mut_ptr()) };
    answer
}

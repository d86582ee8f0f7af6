//! Words for messages, and a digest that is the same in every release.

pub use luareq_cases::text::{and_list, count};

/// 64-bit FNV-1a. Shards and baselines depend on it, so it must never change.
pub fn digest(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_digest_is_fnv_1a() {
        assert_eq!(super::digest(b"foobar"), 0x8594_4171_f739_67e8);
    }
}

//! The counters by which libFuzzer tells whether an input did anything new.
#![allow(unsafe_code, reason = "they belong to the compiler's instrumentation")]

/// Where they are, and how many. There are none without cargo-fuzz.
fn counters() -> (*mut u8, usize) {
    #[cfg(all(fuzzing, target_os = "linux"))]
    {
        // So that the linker marks the section's ends under another fuzzer too.
        #[unsafe(link_section = "__sancov_cntrs")]
        static mut NO_COUNTERS: [u8; 0] = [];
        unsafe extern "C" {
            static mut __start___sancov_cntrs: u8;
            static mut __stop___sancov_cntrs: u8;
        }
        std::hint::black_box(&raw mut NO_COUNTERS);
        let (start, stop) = (&raw mut __start___sancov_cntrs, &raw mut __stop___sancov_cntrs);
        (std::hint::black_box(start), stop.addr() - start.addr())
    }
    #[cfg(not(all(fuzzing, target_os = "linux")))]
    (std::ptr::dangling_mut(), 0)
}

/// Forgets what this input has covered so far. cargo-fuzz instruments every crate alike, so luareq's
/// own branches would otherwise count as progress.
pub fn forget() {
    let (start, count) = counters();
    // SAFETY: the section holds only counters, which libFuzzer itself clears in this way.
    unsafe { start.write_bytes(0, count) };
}

/// What has been covered since then.
pub fn copy() -> Vec<u8> {
    let (start, count) = counters();
    let mut copy = vec![0; count];
    // SAFETY: both have that many bytes.
    unsafe { start.copy_to_nonoverlapping(copy.as_mut_ptr(), count) };
    copy
}

/// Takes a copy from another process of this program for what this input has covered.
pub fn replace(copy: &[u8]) {
    let (start, count) = counters();
    if copy.len() != count {
        return forget();
    }
    // SAFETY: both have that many bytes, and any byte is a count.
    unsafe { start.copy_from_nonoverlapping(copy.as_ptr(), count) };
}

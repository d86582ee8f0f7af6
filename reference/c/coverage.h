/* Under `cargo fuzz`, counts each basic block of a file for libFuzzer.
   GCC has only this kind of coverage, which libFuzzer does not serve itself. */
extern unsigned char luareq_c_counters[1 << 12] __attribute__((weak));

#ifdef __clang__
__attribute__((no_sanitize("coverage")))
#else
__attribute__((no_sanitize_coverage))
#endif
__attribute__((weak, visibility("hidden"), noinline, no_sanitize_address))
void __sanitizer_cov_trace_pc(void) {
  /* From a place in the same VM, so that a block has the same counter wherever the VM is loaded. */
  unsigned block = (unsigned long)__builtin_return_address(0) - (unsigned long)__sanitizer_cov_trace_pc;
  if (luareq_c_counters) luareq_c_counters[block * 2654435761u >> 20]++;
}

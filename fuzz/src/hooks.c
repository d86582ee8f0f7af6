/* libFuzzer treats each byte of this section as a counter. reference/c/coverage.h fills them. */
#ifdef __linux__
__attribute__((used, section("__libfuzzer_extra_counters")))
#endif
unsigned char luareq_c_counters[1 << 12];

/* The sanitizer's usual bookkeeping would take most of the time, and libFuzzer would look for a
   leak whenever a block is kept. ASAN_OPTIONS overrides each of these. */
const char *__asan_default_options(void) {
  return "malloc_context_size=0:quarantine_size_mb=1:thread_local_quarantine_size_kb=64:"
         "detect_stack_use_after_return=0:detect_leaks=0";
}

/* A generator turns bytes into choices, so the operands of a comparison give libFuzzer no hint. */
#define IGNORE(call) \
  void __wrap___sanitizer_cov_trace_##call(void) {}
IGNORE(cmp1) IGNORE(cmp2) IGNORE(cmp4) IGNORE(cmp8)
IGNORE(const_cmp1) IGNORE(const_cmp2) IGNORE(const_cmp4) IGNORE(const_cmp8)
IGNORE(switch) IGNORE(pc_indir)

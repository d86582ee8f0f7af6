# A baseline of format 4. Later releases must read it as it is.
format: 4
revision: 1
targets:
  sample:
    unexplained/sample:
      title: A sample.
      level: relied-on
      reason: We keep it short.
      cases:
        sample/known-failure:
          revision: '1'
          step 1 results: 'returns "short"'
        sample/not-selected:
          step 1 results: 'returns 1'
          step 2 error (exact): 'raises "other words"'
skipped:
  sample:
    needs C modules:
      - sample/elsewhere

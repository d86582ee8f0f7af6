# A baseline of format 2. Later releases must read it as it is.
format: 2
revision: 1
targets:
  sample:
    case/sample/known-failure:
      title: sample/known-failure
      level: exact
      reason: We keep it short.
      cases:
        sample/known-failure:
          revision: '1'
          step 1 results: 'returns "short"'

# Copy to .github/workflows/require.yml. Set the repository variable LUAREQ_URL to the address
# that you clone luareq from, and change the lines that build and name your interpreter.
name: require

on: [push, pull_request]

permissions:
  contents: read

jobs:
  luareq:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: make
      - run: cargo install --locked --git "$LUAREQ_URL" luareq
        env:
          LUAREQ_URL: ${{ vars.LUAREQ_URL }}
      - run: luareq --target ./mylua --baseline luareq-baseline.yaml --html luareq.html --markdown "$GITHUB_STEP_SUMMARY"
      # A pull request may not make anything worse than its base has it.
      - if: github.event_name == 'pull_request'
        run: |
          git fetch --depth 1 origin "$GITHUB_BASE_REF"
          git worktree add ../base FETCH_HEAD
          make -C ../base
          luareq fuzz --target ./mylua --against ../base/mylua --time 60
      - if: always()
        uses: actions/upload-artifact@v4
        with: { name: luareq, path: luareq.html }

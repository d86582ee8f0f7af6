# Copy to .github/workflows/luareq.yml. Set the repository variable LUAREQ_URL to the address
# that you clone luareq from.
name: luareq

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      # Change the key to get a newer luareq.
      - id: cache
        uses: actions/cache@v4
        with: { path: ~/.cargo/bin/luareq, key: luareq-1 }
      - if: steps.cache.outputs.cache-hit != 'true'
        run: cargo install --locked --git "$LUAREQ_URL" luareq
        env:
          LUAREQ_URL: ${{ vars.LUAREQ_URL }}
      - run: luareq check --format github

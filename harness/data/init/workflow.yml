# Copy to .github/workflows/require.yml, and set the repository variable LUAREQ_URL to the address
# that you clone luareq from. To accept today's failures, run and commit the result of:
#   luareq --target target.yaml --baseline baseline.yaml --bless      (in the folder FOLDER below)
name: require

on: [push, pull_request]

permissions:
  contents: read

env:
  FOLDER: @DIR@

jobs:
  luareq:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - @SETUP@
      - run: @BUILD@
        working-directory: ${{ env.FOLDER }}
      - run: cargo install --locked --git "$LUAREQ_URL" luareq
        env:
          LUAREQ_URL: ${{ vars.LUAREQ_URL }}
      - run: >-
          luareq --target "$FOLDER/target.yaml" --baseline "$FOLDER/baseline.yaml"
          --html luareq.html --markdown "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v7
        with: { name: luareq, path: luareq.html }

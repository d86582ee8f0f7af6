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
      # A pull request may not make anything worse than its base has it.
      - if: github.event_name == 'pull_request'
        run: |
          git fetch --depth 1 origin "$GITHUB_BASE_REF"
          git worktree add ../base FETCH_HEAD
          [ -d "../base/$FOLDER" ] || exit 0
          (cd "../base/$FOLDER" && @BUILD@)
          luareq fuzz --target "$FOLDER/target.yaml" --against "../base/$FOLDER/target.yaml" --time 60
      - if: always()
        uses: actions/upload-artifact@v7
        with: { name: luareq, path: luareq.html }

# A GitHub Actions workflow that gates an engine with rexam, and fuzzes it every night. Copy it to
# .github/workflows/, set the repository variables REXAM_REPOSITORY (owner/name of your copy of rexam)
# and REXAM_COMMIT, and change ADAPTER and DIALECT. A fixed commit keeps the cases, and so the
# baseline, fixed.
name: conformance
on:
  push:
  pull_request:
  schedule:
    - cron: "17 3 * * *"
permissions:
  contents: read

env:
  ADAPTER: python3 adapter.py
  DIALECT: my-engine.toml

jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/checkout@v6
        with:
          repository: ${{ vars.REXAM_REPOSITORY }}
          ref: ${{ vars.REXAM_COMMIT }}
          path: .rexam

      - uses: actions/cache@v5
        id: cache
        with:
          path: .rexam/build/bin
          key: rexam-ubuntu-24.04-${{ vars.REXAM_COMMIT }}
      - run: .rexam/run setup
      - run: .rexam/run build rexam-fuzz
        if: steps.cache.outputs.cache-hit != 'true'

      - name: Check the engine
        run: |
          .rexam/build/bin/rexam check --adapter "$ADAPTER" --dialect "$DIALECT" \
            --baseline known.txt --strict \
            --junit junit.xml --json results.json --markdown summary.md

      - name: Fuzz the engine
        if: github.event_name == 'schedule'
        run: |
          .rexam/build/bin/rexam fuzz --adapter "$ADAPTER" --dialect "$DIALECT" \
            --baseline known.txt --seconds 600

      - name: Publish the summary and the report
        if: ${{ !cancelled() && hashFiles('results.json') != '' }}
        run: |
          cat summary.md >>"$GITHUB_STEP_SUMMARY"
          .rexam/build/bin/rexam report results.json --out conformance
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: conformance
          path: |
            conformance/
            junit.xml
            rexam-findings/

# A GitHub Actions workflow that gates an engine with rexam, and fuzzes it every night. Copy it to
# .github/workflows/, set the repository variable REXAM_PACKAGE to the address of a rexam tarball,
# and change ADAPTER and DIALECT. A fixed package keeps the cases, and so the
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
      - name: Get rexam
        shell: bash
        env:
          PACKAGE: ${{ vars.REXAM_PACKAGE }}
        run: |
          mkdir "$RUNNER_TEMP/rexam"
          curl --fail --silent --show-error --location "$PACKAGE" |
            tar -xz --strip-components 1 -C "$RUNNER_TEMP/rexam"
          echo "$RUNNER_TEMP/rexam/bin" >>"$GITHUB_PATH"

      - name: Check the engine
        run: |
          rexam check --adapter "$ADAPTER" --dialect "$DIALECT" \
            --baseline known.txt --strict \
            --junit junit.xml --json results.json --markdown summary.md

      - name: Fuzz the engine
        if: github.event_name == 'schedule'
        run: |
          rexam fuzz --adapter "$ADAPTER" --dialect "$DIALECT" \
            --baseline known.txt --seconds 600

      - name: Publish the summary and the report
        if: ${{ !cancelled() && hashFiles('results.json') != '' }}
        run: |
          cat summary.md >>"$GITHUB_STEP_SUMMARY"
          rexam report results.json --out conformance
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: conformance
          path: |
            conformance/
            junit.xml
            rexam-findings/

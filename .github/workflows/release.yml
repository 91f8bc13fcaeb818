# Builds the packages and the report's page. A tag that starts with v also publishes the packages.
name: release
on:
  push:
    branches: [main]
    tags: ["v*"]
permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    # What is built here runs wherever glibc is 2.35 or later.
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates curl git bzip2
      - uses: actions/checkout@v6
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: git config --global --add safe.directory "$PWD"
      - run: ./run setup --all
      - run: ./run playground --out page
      - run: ./run test-install
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: |
            build/package/rexam-*.tar.gz
            build/package/rexam_*.deb
      - uses: actions/upload-artifact@v7
        with:
          name: page
          path: page/

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" packages/* page/index.html
        env:
          GH_TOKEN: ${{ github.token }}

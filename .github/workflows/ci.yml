name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian, because .ci/run installs Chromium and PgBouncer with apt. It runs a fork on Node 24 too.
    container:
      image: node:20-bookworm
      options: --init
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # The upgrade test runs the released commits.
          fetch-depth: 0
      - run: git config --global --add safe.directory "$PWD"
      - run: bash .ci/run

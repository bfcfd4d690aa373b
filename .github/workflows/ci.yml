# Tests on Linux, macOS and Windows, and builds a wheel and the command for each. It publishes
# nothing. actionlint accepts it, but it has not been run.
name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  RUSTUP_TOOLCHAIN: "1.95"

defaults:
  run:
    shell: bash

jobs:
  lint:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - run: cargo fmt --all --check
      - run: cargo clippy --locked --workspace --all-targets -- --deny warnings

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - name: Keep the files' line ends
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo test --locked --workspace --no-fail-fast

  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - name: Keep the files' line ends
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal

      - name: Build the command, for any processor of its kind
        run: |
          RUSTFLAGS='' cargo install --locked --path . --root command
          command/bin/allroots solve examples/elbow.eqs | grep -F '16 roots proved'
          tar -czf "allroots-$RUNNER_OS-$RUNNER_ARCH.tar.gz" LICENSE-* -C command/bin .

      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          working-directory: python
          args: --locked --release --out dist
          manylinux: auto
          rust-toolchain: ${{ env.RUSTUP_TOOLCHAIN }}

      - name: Test the wheel
        run: |
          python -m pip install python/dist/*.whl --requirement python/requirements-dev.txt
          pytest python/tests

      - uses: actions/upload-artifact@v4
        with:
          name: allroots-${{ runner.os }}-${{ runner.arch }}
          path: |
            allroots-*.tar.gz
            python/dist/*.whl
          if-no-files-found: error

  source:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo package --locked --workspace
      - run: pipx run maturin sdist --out ../target/package
        working-directory: python
      - uses: actions/upload-artifact@v4
        with:
          name: allroots-source
          path: |
            target/package/*.crate
            target/package/*.tar.gz
          if-no-files-found: error

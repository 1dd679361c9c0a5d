name: Desktops

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  desktop:
    name: ${{ matrix.os }}, Node ${{ matrix.node }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
        node: [20, 22, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          # npm cannot install from a shallow clone.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci --include=dev --ignore-scripts
      - run: npm run build
      - run: npm run check
      - name: Unit tests
        # Without CI, a test that needs a Debian package is skipped. The next job runs those.
        run: env -u CI npm run test:unit
      - name: Install globally from a git URL
        run: npm install --global "git+$(node -p 'url.pathToFileURL(process.cwd()).href')#$GITHUB_SHA"
      - name: Test the tutorial show with the installed command
        working-directory: static/examples/tutorial
        run: cuewright test tutorial.ami tutorial.test

  everything:
    name: Every test, on Debian
    runs-on: ubuntu-latest
    container:
      image: node:20
      options: --init --shm-size=2g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

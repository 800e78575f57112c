name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  npm-only:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: .ci/run

  jsr:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        deno: [pinned, newest]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm ci
      - if: matrix.deno == 'newest'
        run: npm install --no-save deno@2
      - run: npx deno task check
      - run: npx deno task test
      - run: npx deno task compile
      - run: TOPMIL_BIN=$PWD/dist/topmil npx deno task test tests/binary

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [npm-only, jsr]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - name: Check that the tag is the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: npm ci
      - run: npx deno task release
      - run: gh release create "$GITHUB_REF_NAME" dist/release/* --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}

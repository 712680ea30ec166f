name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: mamba-org/setup-micromamba@v2
      - run: npm ci
      - run: npm test

      # extism-js is in no package registry. It runs Binaryen's programs, which npm ci has installed.
      - name: Install extism-js
        run: |
          gh release download v1.7.0 --repo extism/js-pdk --pattern 'extism-js-x86_64-linux-*.gz' --output extism-js.gz
          gunzip --stdout extism-js.gz > node_modules/.bin/extism-js
          chmod +x node_modules/.bin/extism-js
      - run: npm run build -- --compiler extism-js --out dist/plugin-extism-js.wasm
      - run: npm run test:vectors -- dist/plugin-extism-js.wasm

      - run: npm run release -- --out dist/downloads --second-plugin dist/plugin-extism-js.wasm
      - run: gh release create "$GITHUB_REF_NAME" dist/downloads/* --verify-tag --generate-notes

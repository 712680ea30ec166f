name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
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
      - run: npm run build -- --out dist/rebuilt.wasm && cmp plugin.wasm dist/rebuilt.wasm

      # extism-js is in no package registry. It runs Binaryen's programs, which npm ci has installed.
      - name: Install extism-js
        env:
          ADDRESS: https://github.com/extism/js-pdk/releases/download/v1.7.0/extism-js-x86_64-linux-v1.7.0.gz
          SHA256: 63b72da2f5e88655522dc21477de549f238a2f40546a69ce4e0fce7e78654035
        run: |
          curl --fail --location --output dist/extism-js.gz "$ADDRESS"
          echo "$SHA256  dist/extism-js.gz" | sha256sum --check
          gunzip --stdout dist/extism-js.gz > node_modules/.bin/extism-js
          chmod +x node_modules/.bin/extism-js
      - run: npm run build:extism-js
      - run: npm run test:plugin -- dist/plugin-extism-js.wasm

      - run: npm run release -- --out dist/downloads --second-plugin dist/plugin-extism-js.wasm
      - uses: actions/upload-artifact@v4
        with:
          name: downloads
          path: dist/downloads

  # A job of its own, so that no downloaded program ever runs where a token may write.
  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: downloads
          path: downloads
      - run: gh release create "$GITHUB_REF_NAME" downloads/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}

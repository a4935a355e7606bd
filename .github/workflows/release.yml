name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  package:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Check the tag and the publisher
        run: |
          if [ "$GITHUB_REF_NAME" != "v$(jq -r .version package.json)" ]; then
            echo "::error::The tag is not the version in package.json."; exit 1
          fi
          if [ "$(jq -r .publisher package.json)" = unpublished ]; then
            echo "::error::Put your publisher's name in package.json."; exit 1
          fi
      - run: npm ci
      - run: npm run build
      # With a repository in the manifest, vsce points the README's links and pictures at it.
      - name: Package
        env:
          RECORDER_URL: ${{ secrets.RECORDER_URL }}
        run: |
          if [ -n "$RECORDER_URL" ]; then npm pkg set "hostedRecorder=$RECORDER_URL"; fi
          npm pkg set "repository.type=git" "repository.url=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          npx vsce package --no-dependencies --githubBranch "$GITHUB_REF_NAME" --out extension.vsix
      - uses: actions/upload-artifact@v4
        with:
          name: vsix
          path: extension.vsix

  publish:
    needs: [test, package]
    strategy:
      fail-fast: false
      matrix:
        tool: ['@vscode/vsce@3', ovsx@1]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/download-artifact@v4
        with:
          name: vsix
      - run: npx --yes "$TOOL" publish --packagePath extension.vsix --skip-duplicate
        env:
          TOOL: ${{ matrix.tool }}
          VSCE_PAT: ${{ matrix.tool != 'ovsx@1' && secrets.VSCE_PAT || '' }}
          OVSX_PAT: ${{ matrix.tool == 'ovsx@1' && secrets.OVSX_PAT || '' }}

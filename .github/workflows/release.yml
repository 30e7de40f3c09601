name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  # The pointer package must name every platform that is built below.
  SpecPlatforms: linux-x64;linux-arm64;win-x64;osx-arm64;any

jobs:
  native:
    strategy:
      matrix:
        include:
          # The older Ubuntu, because the binary needs a glibc at least as new as the one it was linked with.
          - { os: ubuntu-22.04, rid: linux-x64 }
          - { os: ubuntu-22.04-arm, rid: linux-arm64 }
          - { os: windows-latest, rid: win-x64 }
          - { os: macos-latest, rid: osx-arm64 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: dotnet pack src/SpecFlowAgent.Cli --runtime ${{ matrix.rid }} --output packages
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.rid }}
          path: packages
      - name: Test the installed package
        run: |
          dotnet pack src/SpecFlowAgent.Cli --output packages
          dotnet tool install SpecFlowAgent --tool-path "$RUNNER_TEMP/tool" --source packages --prerelease
          SPEC_TOOL=$(find "$RUNNER_TEMP/tool/.store" -type f \( -name spec -o -name spec.exe \)) dotnet test --filter EndToEnd

  publish:
    needs: native
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      NUGET_API_KEY: ${{ secrets.NUGET_API_KEY }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/download-artifact@v4
        with:
          path: platforms
          merge-multiple: true
      - run: |
          dotnet pack src/SpecFlowAgent.Cli --runtime any --output platforms
          dotnet pack src/SpecFlowAgent.Cli --output pointer
      - run: gh release create "$GITHUB_REF_NAME" --generate-notes platforms/*.nupkg pointer/*.nupkg
        env:
          GH_TOKEN: ${{ github.token }}
      # The pointer goes last: an install fails while a platform that it names is missing.
      - if: env.NUGET_API_KEY != ''
        run: |
          dotnet nuget push 'platforms/*.nupkg' --source nuget.org --api-key "$NUGET_API_KEY"
          dotnet nuget push 'pointer/*.nupkg' --source nuget.org --api-key "$NUGET_API_KEY"

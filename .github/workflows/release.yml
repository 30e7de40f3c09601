name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  # The pointer package must name every platform that is built below. Windows takes "any": for a native tool the SDK
  # installs spec.cmd, which Git Bash, hooks and MCP hosts cannot start (dotnet/sdk#53326).
  SpecPlatforms: linux-x64;linux-arm64;osx-arm64;any

jobs:
  package:
    strategy:
      matrix:
        include:
          # The older of GitHub's two Ubuntus, because the binary needs a glibc at least as new as the one it was linked with.
          - { os: ubuntu-24.04, rid: linux-x64 }
          - { os: ubuntu-24.04-arm, rid: linux-arm64 }
          - { os: windows-latest, rid: any }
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
          export SPEC_TOOL="$RUNNER_TEMP/tool/spec"
          if [ "$RUNNER_OS" = Windows ]; then SPEC_TOOL="$SPEC_TOOL.exe"; fi
          "$SPEC_TOOL" --version
          dotnet test --filter EndToEnd

  publish:
    needs: package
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
      - run: dotnet pack src/SpecFlowAgent.Cli --output pointer
      - run: gh release create "$GITHUB_REF_NAME" --generate-notes platforms/*.nupkg pointer/*.nupkg
        env:
          GH_TOKEN: ${{ github.token }}
      # The pointer goes last: an install fails while a platform that it names is missing.
      - if: env.NUGET_API_KEY != ''
        run: |
          dotnet nuget push 'platforms/*.nupkg' --source nuget.org --api-key "$NUGET_API_KEY"
          dotnet nuget push 'pointer/*.nupkg' --source nuget.org --api-key "$NUGET_API_KEY"

  # Claude Code reads the plugin from the default branch, and updates it only when its version changes.
  plugin:
    needs: publish
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.repository.default_branch }}
      - name: Give the plugin the tag's version
        run: |
          version=${GITHUB_REF_NAME#v}
          current=$(sed -n 's/.*"version": "\([^"]*\)".*/\1/p' .claude-plugin/plugin.json)
          newest=$(printf '%s\n' "$current" "$version" | sort -V | tail -1)
          # Neither a prerelease nor a fix to an older line goes to every user.
          if [[ $version == *-* || $newest == "$current" ]]; then exit; fi
          perl -pi -e "s/\"version\": \"[^\"]*\"/\"version\": \"$version\"/" .claude-plugin/plugin.json
          git -c user.name='github-actions[bot]' -c user.email='github-actions[bot]@users.noreply.github.com' \
            commit --all --message "Give the plugin version $version"
          git push origin HEAD

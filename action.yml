name: spec check
description: Checks a project's .spec_system, or proves that a pull request's tests notice its change. It annotates the findings, and writes a job summary.

inputs:
  mode:
    description: check, for the books; prove, which runs the pull request's tests; or fold, which runs the gates on a team's default branch, folds its books, and pushes them.
    default: check
  base:
    description: For prove, the commit to compare with. By default the pull request's base.
    default: ${{ github.event.pull_request.base.sha }}
  test:
    description: For prove, a command to run in place of the test gates.
    default: ""
  directory:
    description: A folder in the project.
    default: .
  strict:
    description: Fail on warnings and reviews too.
    default: "false"
  version:
    description: The version of the SpecFlowAgent package to install from your NuGet feeds. Without it, spec is built from the action's own source.
    default: ""

runs:
  using: composite
  steps:
    - uses: actions/setup-dotnet@v4
      with:
        dotnet-version: 10.0.x
    # It runs outside the checkout, so that no global.json or nuget.config of a pull request has a say.
    - name: Install spec
      shell: bash
      working-directory: ${{ runner.temp }}
      env:
        VERSION: ${{ inputs.version }}
      run: |
        if [ -n "$VERSION" ]; then
          dotnet tool update SpecFlowAgent --tool-path spec-tool --version "$VERSION"
        else
          dotnet pack "$GITHUB_ACTION_PATH/src/SpecFlowAgent.Cli" -p:Native=false --output spec-packages
          dotnet tool update SpecFlowAgent --tool-path spec-tool --source spec-packages --prerelease
        fi
        echo "$RUNNER_TEMP/spec-tool" >> "$GITHUB_PATH"
    - name: Check
      if: inputs.mode != 'prove' && inputs.mode != 'fold'
      shell: bash
      working-directory: ${{ inputs.directory }}
      env:
        STRICT: ${{ inputs.strict }}
      # The status is indented into a code block, so that the project's text stays text.
      run: |
        { printf '### spec status\n\n'; spec status 2>&1 | sed 's/^/    /' || true; } >> "$GITHUB_STEP_SUMMARY"
        if [ "$STRICT" = true ]; then spec check --format github --strict; else spec check --format github; fi
    - name: Prove
      if: inputs.mode == 'prove'
      shell: bash
      working-directory: ${{ inputs.directory }}
      env:
        STRICT: ${{ inputs.strict }}
        BASE: ${{ inputs.base }}
        TEST: ${{ inputs.test }}
      # A checkout has only one commit, unless the workflow asks for more.
      run: |
        options=(--format github --summary "$GITHUB_STEP_SUMMARY")
        if [ -n "$BASE" ]; then
          git cat-file -e "$BASE^{commit}" 2>/dev/null || { git fetch --quiet --depth=1 origin -- "$BASE" && BASE=FETCH_HEAD; }
          options+=("--base=$BASE")
        fi
        if [ -n "$TEST" ]; then options+=("--test=$TEST"); fi
        if [ "$STRICT" = true ]; then options+=(--strict); fi
        spec prove "${options[@]}"
    - name: Fold
      if: inputs.mode == 'fold'
      shell: bash
      working-directory: ${{ inputs.directory }}
      # Only the files that spec wrote are committed, and not what a gate left behind. The books are true even where
      # a gate fails, so they are pushed before the step fails. If the branch has moved, the next run folds.
      run: |
        status=0
        result=$(spec check --fix --json) || status=$?
        jq -r '(.remarks // [])[], ((.findings // [])[] | "\(.file):\(.line): \(.message)"), (.error.message // empty) | "  " + gsub("\n"; " ") | "spec:" + .' <<<"$result"
        if [ "$(jq '.changed // [] | length' <<<"$result")" != 0 ]; then
          jq -j '.changed[] + "\u0000"' <<<"$result" | git update-index --add --remove -z --stdin
          git diff --cached --quiet || git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' commit --quiet -m 'Fold the books'
          git push --quiet
        fi
        exit "$status"

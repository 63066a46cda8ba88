name: sqllint
description: Lint SAP HANA SQL and SQLScript, and show the findings as annotations. Needs Node 20.19 or later.
inputs:
  paths:
    description: Files, folders or globs, one on each line.
    default: '.'
  args:
    description: More flags, separated by blanks, such as `--max-warnings 0`.
    default: ''
  format:
    description: The output format.
    default: github
runs:
  using: composite
  steps:
    - name: Build sqllint
      shell: bash
      run: cd "$GITHUB_ACTION_PATH" && npm ci --no-audit --no-fund
    - name: Run sqllint
      shell: bash
      # Inputs arrive through the environment, so that the shell never runs them.
      env:
        SQLLINT_PATHS: ${{ inputs.paths }}
        SQLLINT_ARGS: ${{ inputs.args }}
        SQLLINT_FORMAT: ${{ inputs.format }}
      run: |
        set -f
        paths=()
        while IFS= read -r line; do if [ -n "$line" ]; then paths+=("$line"); fi; done <<< "$SQLLINT_PATHS"
        node "$GITHUB_ACTION_PATH/dist/lib/sqllint.js" --format "$SQLLINT_FORMAT" $SQLLINT_ARGS -- "${paths[@]}"

#!/usr/bin/env bash
# Checks each tarball from `npm run pack` with publint and arethetypeswrong.
set -euo pipefail
cd "$(dirname "$0")/../packed"

tools=$(mktemp -d)
trap 'rm -rf "$tools"' EXIT
npm install --prefix "$tools" --no-audit --no-fund --loglevel=error publint@0.3.25 @arethetypeswrong/cli@0.18.5

for tarball in *.tgz; do
  files=$(tar -tzf "$tarball")
  for needed in LICENSE README.md; do
    grep -qx "package/$needed" <<<"$files" || { echo "$tarball has no $needed" >&2; exit 1; }
  done
  output=$("$tools/node_modules/.bin/publint" run --strict "$tarball" 2>&1 &&
    "$tools/node_modules/.bin/attw" --profile esm-only "$tarball" 2>&1) || { echo "$output" >&2; exit 1; }
  echo "$tarball: publint and arethetypeswrong pass"
done

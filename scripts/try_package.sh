#!/usr/bin/env bash
# Installs topmil in an empty folder and uses it there. Usage: try_package.sh tarball|git
# `tarball` packs the working tree; `git` installs the last commit.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

case ${1:-} in
  tarball)
    (cd "$root" && npm pack --silent --pack-destination "$folder" > /dev/null)
    source=$(echo "$folder"/topmil-*.tgz)
    ;;
  git) source=git+file://$root ;;
  *) echo "usage: $0 tarball|git" >&2 && exit 2 ;;
esac

echo '{"private": true, "type": "module"}' > package.json
npm install --no-audit --no-fund --prefer-offline --loglevel=error "$source"

rule='grandparent(A,B) :- parent(A,C), parent(C,B).'
node_modules/.bin/topmil learn example:grandparent | grep -F "$rule"
node_modules/.bin/topmil examples --write examples

cp "$root/tests/package/program.ts" .
node_modules/.bin/deno run --check --allow-read --allow-env program.ts | grep -F "$rule"
"$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 program.ts
node program.js | grep -F "$rule"
cp "$root/tests/package/data.js" .
node data.js
node_modules/.bin/deno run --allow-read --allow-env --allow-sys=systemMemoryInfo data.js

# Node has no workers, so commands that would start some must run on one thread.
cat > commands.js <<'END'
import { processStreams, run } from "topmil";
process.exitCode = await run(process.argv.slice(2), processStreams());
END
node commands.js curve example:grandparent --repeats 1 --ratios 0.5 --jobs 2 --output curve
printf 'a\tp\tb\nb\tq\ta\nc\tp\td\nd\tq\tc\n' > triples.tsv
node commands.js mine triples.tsv --jobs 2 | grep -F 'p(X,Y) <= q(Y,X)'

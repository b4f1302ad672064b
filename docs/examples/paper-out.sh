#!/usr/bin/env bash
# An order that is sent while the paper is out must print once the roll is changed.
set -euo pipefail
dir=$(mktemp -d)
export PLATEN_CONTROL=$dir/control

exec 3< <(exec platen serve --pty "$dir/printer")
trap 'kill $!; wait $!; rm -r "$dir"' EXIT
grep -qx ready <&3

platen ctl set paper-end=on
printf 'Table 7\n2 x Soup\n\x1dVA\x00' >"$dir/printer" # your program goes here
platen ctl state | jq -e '.online == false and .waiting > 0'

platen ctl "do" reload
platen ctl wait --receipts 1 --timeout 30
platen ctl report | jq -e '.receipts[0].text == "Table 7\n2 x Soup" and .diagnostics == []'
platen ctl receipt 1 -o "$dir/order.png"

#!/bin/sh
# Usage: boot.sh PLATEN PROBE [CASE...]
# Runs the cases of cases.sh in a QEMU guest that has no network device, and prints their TAP.
set -eu

here=$(dirname "$(realpath "$0")")
platen=$(realpath "$1")
probe=$(realpath "$2")
shift 2

kernel=$("$here/fetch-kernel.sh")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' INT TERM

mkdir -p "$work/root/tools"
cp -r "$kernel/modules" "$here/cases.sh" "$here/steps.sh" "$work/root"
cp "$here/init.sh" "$work/root/init"
cp "$(command -v busybox)" "$platen" "$platen-station" "$probe" "$work/root/tools"
echo "$@" >"$work/root/chosen"
(cd "$work/root" && find . | cpio --quiet -o -H newc -R 0:0) >"$work/initramfs"

# ttyS0 is the console and ttyS1 carries the results. ttyS2 and ttyS3 are joined by a cable.
# Without no_timer_check the kernel can panic at boot when the host is busy.
mkfifo "$work/a.in" "$work/a.out"
ln -s a.out "$work/b.in"
ln -s a.in "$work/b.out"
timeout --foreground 1500 qemu-system-x86_64 -accel tcg -m 768 -nodefaults -nic none -display none \
    -no-reboot -kernel "$kernel/vmlinuz" -initrd "$work/initramfs" \
    -append 'console=ttyS0 loglevel=5 panic=-1 no_timer_check nosoftlockup mitigations=off cryptomgr.notests' \
    -virtfs local,path=/usr,mount_tag=usr,security_model=none,readonly=on,multidevs=remap \
    -serial "file:$work/console" -serial "file:$work/results" \
    -serial "pipe:$work/a" -serial "pipe:$work/b" </dev/null || echo 'QEMU failed or timed out' >&2

tr -d '\r' <"$work/results"
if grep -q '^not ok' "$work/results" || ! grep -q '^1\.\.[1-9]' "$work/results"; then
    tail -n 60 "$work/console" >&2
    exit 1
fi

#!/bin/sh
# Prints a folder that holds Debian's stock kernel and the modules that the guest needs, numbered in
# the order to load them. The first run downloads and unpacks the package; it is not installed.
set -eu
PATH=$PATH:/usr/sbin:/sbin

modules='virtio_pci 9pnet_virtio 9p vhci-hcd usblp cdc-acm'
cache=${XDG_CACHE_HOME:-$HOME/.cache}/platen/guest

package=$(LC_ALL=C apt-cache depends linux-image-amd64 | sed -n 's/^ *Depends: \(linux-image-.*\)/\1/p')
if [ -z "$package" ]; then
    echo 'apt does not know linux-image-amd64; run apt-get update on Debian for amd64' >&2
    exit 1
fi
version=${package#linux-image-}
kernel=$cache/$version-$(echo "$modules" | cksum | cut -d' ' -f1)

if [ ! -d "$kernel" ]; then
    mkdir -p "$cache"
    work=$(mktemp -d "$cache/partial.XXXXXX")
    trap 'rm -rf "$work"' EXIT
    cd "$work"
    apt-get -q -o Acquire::Retries=3 download "$package" >&2
    dpkg-deb --fsys-tarfile ./*.deb |
        tar -x --wildcards '*/vmlinuz-*' '*/modules.*' '*/drivers/usb/*' '*/drivers/virtio/*' \
            '*/net/9p/*' '*/fs/9p/*' '*/fs/netfs/*' '*/fs/fscache/*'
    depmod -b . "$version"

    mkdir -p kernel/modules
    mv boot/vmlinuz-* kernel/vmlinuz
    # shellcheck disable=SC2086 # one argument for each module
    modprobe -C /dev/null -d . -S "$version" --show-depends -a $modules >needed
    awk '$1 == "insmod" && !seen[$2]++ { printf "%02d %s\n", NR, $2 }' needed |
        while read -r number file; do
            cp "$file" "kernel/modules/$number-${file##*/}"
        done
    mv -T kernel "$kernel" || [ -d "$kernel" ] # another run may have been first
fi
echo "$kernel"

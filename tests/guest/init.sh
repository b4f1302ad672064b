#!/tools/busybox sh
# shellcheck shell=dash
# The guest's first process. Libraries and usbip come from the host's /usr, which is read-only.
export PATH=/tools:/usr/sbin:/usr/bin G_DEBUG=fatal-warnings

/tools/busybox --install -s /tools
mkdir -p /dev /proc /sys /usr /run /tmp /var
ln -s /run /var/run
ln -s usr/lib usr/lib64 /
mount -t devtmpfs dev /dev
mkdir /dev/pts
mount -t devpts pts /dev/pts
mount -t proc proc /proc
mount -t sysfs sys /sys
for module in /modules/*; do
    insmod "$module"
done
mount -t 9p -o ro,trans=virtio,cache=loose,msize=262144 usr /usr
ip link set lo up

# shellcheck disable=SC2046 # one argument for each case
sh /cases.sh $(cat /chosen) >/dev/ttyS1 2>&1
poweroff -f

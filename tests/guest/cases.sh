# shellcheck shell=dash
# Platen behind the real drivers of a stock kernel. Prints TAP for the cases named, or for all.
# DLE EOT 4 is 12 with paper and 72 without.

# shellcheck source=tests/guest/steps.sh
. /steps.sh

LP=/dev/usb/lp0
ACM=/dev/ttyACM0
USB=/sys/bus/usb/devices/1-1

case_usb_printer_has_the_models_identity() {
    serve a --model epson-tm-t20 --set usb-id=04b8:0e03 --usbip 0
    usbip --tcp-port "$(port_of a usbip)" list -r 127.0.0.1 >offered
    grep -q '1-1:.*(04b8:0e03)' offered
    grep -q '(07/01/02)' offered
    attach a $LP
    expect 04b8 cat $USB/idVendor
    expect EPSON cat $USB/manufacturer
    grep -q '^MFG:EPSON;.*MDL:TM-T20' $USB:1.0/ieee1284_id
}

case_usb_printer_prints_and_tells_its_status() {
    serve a --usbip 0
    attach a $LP
    cat /tmp/job >$LP
    printed a 1

    exec 3<>$LP
    expect 12 paper_status
    expect 'selected' probe port-status <&3
    ctl a set paper-end=on
    expect 72 paper_status
    expect 'paper-empty' probe port-status <&3
    cat /tmp/job >&3
    ctl a set paper-end=off
    printed a 2
}

case_usb_printer_is_detached_and_attached_again() {
    serve a --usbip 0
    attach a $LP
    detach
    attach a $LP
    cat /tmp/job >$LP
    printed a 1

    ctl a "do" power-cycle
    eventually nothing_attached
    attach a $LP
    exec 3<>$LP
    expect 12 paper_status
}

acm_lines_are() {
    [ "$(probe modem-lines <&3)" = "$1" ]
}

case_usb_serial_prints_and_drops_dsr() {
    serve a --usbip 0 --set usb-class=serial --set handshake=dtr
    attach a $ACM
    stty -F $ACM raw -echo
    cat /tmp/job >$ACM
    printed a 1

    exec 3<>$ACM
    expect 12 paper_status
    eventually acm_lines_are 'carrier dsr'
    ctl a set paper-end=on
    expect 72 paper_status
    eventually acm_lines_are 'carrier'
    ctl a set paper-end=off
    eventually acm_lines_are 'carrier dsr'
}

case_forward_through_libusb() {
    serve real --usbip 0 --set usb-id=1209:0002
    attach real $LP
    serve preview --pty "$PWD/pty" --forward usb:1209:0002
    [ ! -e $LP ] || fail 'the kernel driver was not detached'
    cat /tmp/job >pty
    printed real 1
    printed preview 1

    ctl real set paper-end=on
    exec 3<>pty
    expect 72 paper_status
    ctl real set paper-end=off
    expect 12 paper_status
    stop preview
    eventually test -c $LP
}

case_forward_waits_for_a_usb_printer() {
    serve real --usbip 0 --set usb-id=1209:0002
    serve preview --pty "$PWD/pty" --forward usb:1209:0002
    said preview 'No USB device 1209:0002'
    cat /tmp/job >pty
    printed preview 1
    attach real /dev/null
    printed real 1

    detach
    eventually said preview Unplugged
    cat /tmp/job >pty
    attach real /dev/null
    printed real 2
}

# The printer takes the transfer just as its time-out cancels it, so it must not be sent again.
case_forward_counts_what_a_timed_out_transfer_sent() {
    serve real --usbip 0 --set usb-id=1209:0002
    attach real $LP
    serve preview --pty "$PWD/pty" --forward usb:1209:0002
    kill -STOP "$(cat real/pid)"
    cat /tmp/job >pty
    eventually said preview 'takes no data'
    kill -CONT "$(cat real/pid)"
    printed real 1
}

# With no paper the real printer fills its spool of 16 MiB, and then holds transfers back.
case_forward_outlasts_a_full_usb_printer() {
    serve real --usbip 0 --set usb-id=1209:0002 --set paper-end=on
    attach real $LP
    serve preview --tcp 0 --forward usb:1209:0002
    # GS 8 L with 17 MiB for a function that does nothing. A byte lost or doubled would spoil the
    # job that follows.
    {
        printf '\0358L\002\000\020\001\060\177'
        dd if=/dev/zero bs=1024 count=$((17 * 1024 - 1)) status=none
        head -c 1024 /dev/zero | tr '\0' x
        cat /tmp/job
    } | nc 127.0.0.1 "$(port_of preview tcp)" &
    eventually said preview 'takes no data'
    ctl real set paper-end=off
    printed real 1
}

case_forward_obeys_dsr() {
    serve real --usbip 0 --set usb-class=serial --set handshake=dtr --set paper-end=on
    attach real $ACM
    serve preview --pty "$PWD/pty" --forward serial:$ACM --set handshake=dtr
    cat /tmp/job >pty
    eventually said preview 'takes no data'
    ctl real set paper-end=off
    printed real 1
}

case_uart_prints_and_drops_dtr() {
    serve a --serial /dev/ttyS2 --set baud=115200 --set handshake=dtr
    exec 3<>/dev/ttyS3
    stty 115200 raw -echo <&3
    cat /tmp/job >&3
    printed a 1

    uart_has_dtr || fail 'DTR is off while ready'
    ctl a set paper-end=on
    not uart_has_dtr || fail 'DTR is on while busy'
    expect 72 paper_status
    ctl a set paper-end=off
    uart_has_dtr || fail 'DTR did not come back'
    expect 115200 stty -F /dev/ttyS2 speed

    ctl a set baud=19200
    ctl a "do" power-cycle
    expect 19200 stty -F /dev/ttyS2 speed
    stop a
    not uart_has_dtr || fail 'DTR is on with no printer'
}

serial_is_open() {
    ctl a state | grep -q 'Open at'
}

case_serial_adapter_is_reopened() {
    serve adapter --usbip 0 --set usb-class=serial
    attach adapter $ACM
    serve a --serial $ACM
    detach
    eventually said a Unplugged
    not serial_is_open || fail 'still open'
    attach adapter $ACM
    eventually serial_is_open
}

case_serial_permission_names_the_group() {
    mkdir -p /etc
    echo 'user:x:1000:1000::/tmp:/tools/sh' >/etc/passwd
    printf 'dialout:x:20:\nuser:x:1000:\n' >/etc/group
    chgrp dialout /dev/ttyS2
    chmod 660 /dev/ttyS2
    chown user .
    not su user -c "$(command -v platen) serve --control control --serial /dev/ttyS2" 2>errors
    said . 'join the group dialout'
}

clear_up() {
    local status=$?
    set +ex
    for file in */pid; do
        [ ! -e "$file" ] || stop "${file%/pid}" || status=1
    done
    eventually nothing_attached
    exit $status
}

# Each case has a shell of its own, which stops at the first failure or at the time limit.
if [ "${1-}" = --case ]; then
    mkdir "/tmp/$2" && cd "/tmp/$2" || exit
    trap clear_up EXIT
    set -ex
    "case_$2"
    exit
fi

make_job >/tmp/job
platen render /tmp/job --out-dir /tmp/rendered >/dev/null

number=0
names=${*:-$(sed -n 's/^case_\(.*\)() {$/\1/p' "$0")}
for name in $names; do
    number=$((number + 1))
    if timeout 900 sh "$0" --case "$name" >/tmp/log 2>&1; then
        echo "ok $number $name"
    else
        echo "not ok $number $name"
        tail -n 25 /tmp/log "/tmp/$name"/*/errors 2>&1 | sed 's/^/# /'
    fi
    echo "# at $(cut -d. -f1 /proc/uptime) s"
done
echo "1..$number"

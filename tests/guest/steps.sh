# shellcheck shell=dash
# What the guest's cases are made of. Each Platen has a name, and a folder of that name.

fail() {
    echo "$*" >&2
    exit 1
}

# expect WANTED COMMAND...
expect() {
    local wanted="$1" got
    shift
    got=$("$@")
    [ "$got" = "$wanted" ] || fail "$*: wanted '$wanted', got '$got'"
}

# For what the kernel does in its own time and announces to nobody here, there being no udev.
eventually() {
    local deadline=$(($(date +%s) + 400))
    until "$@"; do
        [ "$(date +%s)" -lt $deadline ] || fail "never came true: $*"
        sleep 0.1
    done
}

not() {
    ! "$@"
}

# serve NAME OPTION...
serve() {
    local name="$1" line
    shift
    mkdir "$name"
    mkfifo "$name/lines"
    platen serve --control "$name/control" "$@" >"$name/lines" 2>"$name/errors" &
    echo $! >"$name/pid"
    while read -r line && [ "$line" != ready ]; do
        echo "$line"
    done <"$name/lines" >"$name/links"
    [ "$line" = ready ] || fail "$name did not start"
}

stop() {
    local pid
    pid=$(cat "$1/pid")
    rm "$1/pid"
    kill "$pid"
    kill -CONT "$pid" 2>/dev/null || true
    wait "$pid"
}

ctl() {
    local name="$1"
    shift
    platen ctl --control "$name/control" "$@"
}

said() {
    grep -q "$2" "$1/errors"
}

# port_of NAME LINK
port_of() {
    sed -n "s/^$2 .*://p" "$1/links"
}

# attach NAME DEVICE
attach() {
    usbip --tcp-port "$(port_of "$1" usbip)" attach -r 127.0.0.1 -b 1-1
    eventually test -c "$2"
}

nothing_attached() {
    [ ! -e /sys/bus/usb/devices/1-1 ]
}

detach() {
    usbip detach -p 0
    eventually nothing_attached
}

# Text, then a picture that has every byte in it, XON, LF and FF among them, then a cut.
make_job() {
    local row
    row=$(seq 0 255 | xargs printf '\\%03o')
    printf '\033@\033a\001Through the kernel\n\035v0\000\040\000\000\001'
    for _ in $(seq 32); do
        # shellcheck disable=SC2059 # it holds nothing but escapes
        printf "$row"
    done
    printf '\035VB\000'
}

# printed NAME NUMBER: that receipt has the dots that `render` gives.
printed() {
    ctl "$1" wait --receipts "$2" --timeout 400
    ctl "$1" receipt "$2" -o "$1/$2.png"
    cmp "$1/$2.png" /tmp/rendered/receipt-0001.png
}

# Sends DLE EOT 4 on descriptor 3, and prints the answer in hex.
paper_status() {
    printf '\020\004\004' >&3
    timeout 400 dd bs=1 count=1 status=none <&3 | xxd -p
}

# Whether the driver has DTR on, for ttyS2. Opening the port to ask would raise it.
uart_has_dtr() {
    grep -q '^2:.*DTR' /proc/tty/driver/serial
}

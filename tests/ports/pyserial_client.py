"""Prints through the RFC 2217 port named, then reports on it once for each line of input."""

import sys

import serial

ALL_BYTES_PICTURE = b"\x1dv0\x00\x20\x00\x08\x00" + bytes(range(256))
CUT = b"\x1dVA\x00"
ASK_PAPER = b"\x10\x04\x04"


def main(address: str) -> None:
    url = f"rfc2217://{address}?timeout=60"
    with serial.serial_for_url(url, baudrate=19200, timeout=60) as port:
        port.write(b"pyserial\n" + ALL_BYTES_PICTURE + CUT)
        for _ in sys.stdin:
            port.write(ASK_PAPER)
            status = port.read(1).hex()
            print(f"status {status}, DSR {port.dsr}, CTS {port.cts}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])

#!/usr/bin/python3
"""pyserial sends 1 MB across a paper-out, and only XON/XOFF keeps it from being lost."""

import json
import select
import subprocess
import threading
import unittest
from pathlib import Path

import serial

RECEIPTS = 500
LINES = 50
PAPER_ENDS_AT = 300_000
CUT = b"\x1dVA\x00"


def ctl(*words: str) -> bytes:
    return subprocess.check_output(["platen", "ctl", *words])


def text_of(receipt: int) -> str:
    return "\n".join(f"receipt {receipt:4} line {n:3} ".ljust(40, "#") for n in range(LINES))


class XonXoff(unittest.TestCase):
    def setUp(self) -> None:
        options = "--pty printer --capture capture --set handshake=xon-xoff --set overflow=drop"
        server = self.enterContext(
            subprocess.Popen(["platen", "serve", *options.split()], stdout=subprocess.PIPE)
        )
        self.addCleanup(server.terminate)
        self.assertIn(b"ready\n", server.stdout)

    def test_nothing_is_lost(self) -> None:
        job = b"".join(text_of(n).encode() + b"\n" + CUT for n in range(RECEIPTS))
        self.assertGreater(len(job), 1_000_000)
        baud = int(json.loads(ctl("state"))["settings"]["baud"])
        port = self.enterContext(serial.Serial("printer", baud, xonxoff=True))

        ctl("arm", "paper-end=on", "--after-bytes", str(PAPER_ENDS_AT))
        port.write(job[:PAPER_ENDS_AT])
        ctl("wait", "--condition", "paper-end", "--timeout", "60")
        # This also makes the kernel deal with the XOFF that is on its way.
        self.assertEqual(select.select([port], [], [], 0)[0], [])

        rest = threading.Thread(target=port.write, args=[job[PAPER_ENDS_AT:]], daemon=True)
        rest.start()
        self.assertEqual(json.loads(ctl("state"))["waiting"], 0)
        self.assertTrue(rest.is_alive())

        ctl("do", "reload")
        ctl("wait", "--receipts", str(RECEIPTS), "--timeout", "120")
        rest.join()
        report = json.loads(ctl("report"))
        self.assertEqual(report["diagnostics"], [])
        self.assertTrue(Path("capture").read_bytes() == job)
        for n in range(RECEIPTS):
            self.assertEqual(report["receipts"][n]["text"], text_of(n))


if __name__ == "__main__":
    unittest.main()

"""Starts a venue and plays the market over HTTP, with Python's standard library alone.

    python3 examples/python/test_venue.py

A step stands in for the client here. Yours would connect to `venue.fix_port` and send the order itself.
"""

import json
import re
import subprocess
import unittest
import urllib.error
import urllib.request
from pathlib import Path

# With the package installed, this is ["fix-venue"].
COMMAND = ["node", str(Path(__file__).resolve().parents[2] / "dist" / "cli.js")]
CONFIGURATION = Path(__file__).with_name("venue.yaml")
SERIES = "XYZ 2030-01-18 50 C"


class VenueError(Exception):
    """The venue's own words for what was wrong."""


class Venue:
    def __init__(self, configuration: Path) -> None:
        arguments = ["serve", str(configuration), "--port", "0", "--http-port", "0", "--quiet"]
        self.process = subprocess.Popen(COMMAND + arguments, stdout=subprocess.PIPE, encoding="utf-8")
        # No proxy from the environment should stand between a test and its own machine.
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for line in self.process.stdout:
            if ready := re.search(r"ready fix=\S+:(\d+) http=(\S+)", line):
                self.fix_port = int(ready[1])
                self.url = f"http://{ready[2]}/api/"
                return
        raise VenueError("The venue ended before it was ready")

    def call(self, route: str, body=None):
        """A GET, or with a body a POST."""
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.url + route, data, {"Content-Type": "application/json"})
        try:
            with self.opener.open(request, timeout=30) as response:
                return json.load(response)
        except urllib.error.HTTPError as error:
            with error:
                raise VenueError(json.load(error)["error"]) from None

    def step(self, **step) -> None:
        self.call("steps", step)

    def close(self) -> None:
        self.process.terminate()
        self.process.communicate()


class OrderTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cls.venue = Venue(CONFIGURATION)
        cls.addClassCleanup(cls.venue.close)

    def setUp(self) -> None:
        self.venue.call("reset", {})

    def buy(self, qty: int, price: str) -> None:
        order = {"party": "BROKER", "id": "a1", "side": "buy", "qty": qty, "price": price, "series": SERIES}
        self.venue.step(order=order)

    def test_a_resting_order_fills_when_a_quote_reaches_it(self) -> None:
        self.buy(5, "2.10")
        self.venue.step(quote={"party": "MM1", "series": SERIES, "ask": "2.10", "askSize": 3})

        report = self.venue.call("wait", {"party": "BROKER", "OrdStatus": "PartiallyFilled"})
        self.assertEqual(report["fields"]["LastQty"], "3")
        self.assertEqual(self.venue.call("orders/a1")["leavesQty"], 2)

    def test_a_price_between_ticks_is_refused_with_the_cure(self) -> None:
        with self.assertRaisesRegex(VenueError, "0.05"):
            self.buy(5, "2.11")


if __name__ == "__main__":
    unittest.main()

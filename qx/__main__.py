"""Lets `python -m qx` stand for `cqasm`."""

import sys

from qx.cli.main import main

sys.exit(main())

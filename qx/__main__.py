import sys

from qx.cli.main import main

sys.exit(main())

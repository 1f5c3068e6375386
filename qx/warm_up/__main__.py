"""A worker of `cqasm warm-up`: it runs the exercise that its argument names."""

import sys

from qx.support.jit import notice
from qx.warm_up.exercises import EXERCISES

notice.shown = True
EXERCISES[sys.argv[1]].run()

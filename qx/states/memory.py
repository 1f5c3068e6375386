"""Another name for `qx.support.memory`.

It is the same module object, so that scripts which emulate a system by patching it take effect.
"""

import sys

from qx.support import memory

sys.modules[__name__] = memory

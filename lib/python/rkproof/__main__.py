"""The command `rkproof`, which is also `python -m rkproof`."""

import os
import sys

from . import _core


def main() -> int:
    """Runs the command line and returns its exit status."""
    return _core.main([os.fsencode(word) for word in sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())

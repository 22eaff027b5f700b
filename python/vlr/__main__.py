"""The ``vlr`` command. It is the compiled one, and can also run a study's Python functions."""

import functools
import signal
import sys
from typing import Any

from . import _core


@functools.cache
def _pool() -> Any:
    from ._pool import Pool  # Most commands need none, and should not wait for its libraries.

    return Pool()


def main() -> int:
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # The commands catch it where they need to.
    try:
        return _core.main(sys.argv[1:], [sys.executable, "-m", "vlr"], lambda call: _pool()(call))
    finally:
        if _pool.cache_info().currsize > 0:
            _pool().close()


if __name__ == "__main__":
    sys.exit(main())

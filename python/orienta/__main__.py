"""The `orienta` command."""

import signal
import sys

from orienta import _native


def main() -> int:
    # The command answers Ctrl-C itself, unless that is to be ignored.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["orienta", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())

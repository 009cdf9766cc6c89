"""The entry point of `anchor-bim`, and of `python -m anchor_bim` for when the scripts folder is not on the PATH."""

import gc
import os
import signal
import sys

from anchor_bim.garbage import collect_seldom

INTERRUPTED = 130


def main() -> None:
    """Run a command. Ctrl-C exits with 130, even while a library loads and turns it into an error of its own."""
    pressed = False

    def interrupt(number: int, frame: object) -> None:
        nonlocal pressed
        pressed = True
        sys.stderr = None  # What follows from it is no fault to report.
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, interrupt)
    collect_seldom()
    # The matrices are small, so threads within numpy only wait for each other. Long checks use processes.
    for name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")
    try:
        from anchor_bim.cli.main import main as run_command

        run_command()
    finally:
        gc.freeze()  # spares the interpreter a walk through every object as it ends
        if pressed:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            # After an interrupt in generated code, as in a dataclass, Python would end by the signal instead.
            os._exit(INTERRUPTED)


if __name__ == "__main__":
    main()

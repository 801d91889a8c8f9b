"""The entry point."""

import gc
import os
import signal
import sys
from typing import NoReturn


def main() -> NoReturn:
    # A run is short and makes next to no cyclic garbage; collecting during imports is a third of
    # its start-up. pydantic would otherwise read every installed package's metadata for plugins.
    gc.set_threshold(1_000_000, 50, 100)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so a cancelled job tidies up
    try:
        from spurcheck.cli import app, console

        console.prepare()
        if len(sys.argv) > 1 and sys.argv[1].lower().endswith((".yaml", ".yml")):
            console.tell(f"spurcheck: a command comes first; try spurcheck run {sys.argv[1]}")
            sys.exit(2)
        app.build("".join(sys.argv[1:2]))(prog_name="spurcheck")
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception as error:  # such as a broken installation; Python's own status would be 1
        print(f"spurcheck: internal error, so there is no verdict: {error!r}", file=sys.stderr)
        sys.exit(3)
    finally:
        gc.freeze()  # nor is there a need to collect on the way out
    sys.exit(0)

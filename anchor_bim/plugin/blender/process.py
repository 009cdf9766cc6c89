"""Start anchor-bim outside Blender, with libraries that no other extension shares."""

import json
import re
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue

import bpy

from . import launch
from .worker import Message

_ROOT = Path(__file__).parent
_STOPPED = "anchor-bim stopped without a result. Run it on the same files in a terminal to see why."


class Process:
    """A process of `anchor-bim` with these arguments, or else of the worker. Each line it prints is a message."""

    def __init__(self, *arguments: str) -> None:
        self._messages: SimpleQueue[Message] = SimpleQueue()
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115  (the listener closes it)
        self._python, self._process = "", None
        try:
            (self._python, *flags), setup = _interpreter()
            self._process = subprocess.Popen(
                [self._python, *flags, "-u", "-X", "utf8", launch.__file__, *arguments],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            self._errors.close()
            problem = f"Cannot start {self._python or 'anchor-bim'} ({error.strerror}). {launch.REMEDY}"
            self._messages.put({"error": problem, "stopped": True})
        else:
            threading.Thread(target=self._listen, args=(self._process,), daemon=True).start()
            self.tell(setup)

    @property
    def running(self) -> bool:
        """Whether the process is still running."""
        return self._process is not None and self._process.poll() is None

    def tell(self, message: Message) -> None:
        """Send the process a message."""
        if self._process and self._process.stdin:
            with suppress(OSError):  # the listener reports a process that has gone
                self._process.stdin.write(json.dumps(message).encode() + b"\n")
                self._process.stdin.flush()

    def message(self, *, wait: bool) -> Message | None:
        """The next message; without `wait`, None if there is none yet. The last has `stopped` and `error`."""
        try:
            message = self._messages.get(block=wait)
        except Empty:
            return None
        if "absent" in message:
            message["error"] = f"{self._python} lacks the Python library {message['absent']}. {launch.REMEDY}"
        return message

    def close(self) -> None:
        """End the process."""
        if self._process and self._process.stdin:
            self._process.kill()
            self._process.wait()
            with suppress(OSError):
                self._process.stdin.close()
        self._process = None

    def _listen(self, process: subprocess.Popen[bytes]) -> None:
        if process.stdout:
            with process.stdout:
                for line in process.stdout:
                    with suppress(ValueError):  # a line that was cut short
                        text = line.decode()
                        self._messages.put(json.loads(text) if text.startswith("{") else {"line": text})
        process.wait()
        with self._errors:
            self._errors.seek(0)
            said = self._errors.read().decode(errors="replace").strip()
        if own := re.search(r"^error: (.*)", said, re.MULTILINE | re.DOTALL):
            problem = own[1]
        else:
            problem = f"{_STOPPED} ({said.splitlines()[-1]})" if said else _STOPPED
        self._messages.put({"error": problem, "stopped": True})


def _interpreter() -> tuple[list[str], Message]:
    """The Python to run, with its flags, and what `launch.py` is told.

    The libraries are the first there are of: those of a Python chosen in the preferences, those in the zip, those of
    the anchor-bim that built the zip, and Blender's.
    """
    contents = json.loads((_ROOT / "contents.json").read_bytes())
    packed = contents["libraries"].get("{}.{}".format(*sys.version_info))
    chosen = bpy.context.preferences.addons[__package__].preferences.python
    wheels, path = [contents["anchor_bim"]], []
    if packed and not chosen:
        command, wheels = [sys.executable, "-I", "-S"], wheels + packed
    elif chosen or Path(contents["python"]).is_file():
        command = [bpy.path.abspath(chosen) or contents["python"], "-E", "-P"]
    else:
        command, path = [sys.executable, "-I"], [str(folder) for folder in sys.path if folder]
    home = bpy.utils.extension_path_user(__package__)
    return command, {"wheels": [str(_ROOT / "libraries" / name) for name in wheels], "home": home, "path": path}

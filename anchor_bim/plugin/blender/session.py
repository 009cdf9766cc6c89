"""Blender's side of the worker process. Nothing here touches Blender's data."""

import json
import subprocess
import sys
import threading
import uuid
from contextlib import suppress
from queue import Empty, SimpleQueue

from . import worker
from .worker import Message

_STOPPED = "The check stopped without a result. Run `anchor-bim check` on the same files in a terminal to see why."


class Session:
    """At most one worker, which does one thing at a time."""

    def __init__(self) -> None:
        self.token = ""
        """Names the worker. After an undo or in a saved file, the scene may show the results of another."""
        self.progress: tuple[str, float] | None = None
        """The stage and the share of it that is done; None when idle."""
        self._process: subprocess.Popen[bytes] | None = None
        self._messages: SimpleQueue[Message] = SimpleQueue()

    def restart(self) -> None:
        """Start a new worker with Blender's own Python and libraries."""
        self.close()
        self._process = subprocess.Popen(
            [sys.executable, "-I", "-X", "utf8", worker.__file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.token, self._messages = uuid.uuid4().hex, SimpleQueue()
        threading.Thread(target=_listen, args=(self._process, self._messages), daemon=True).start()
        self._tell([str(folder) for folder in sys.path if folder])

    def ask(self, request: Message) -> None:
        """Give the worker a job."""
        self.progress = ("Starting", 0.0)
        self._tell(request)

    def answer(self, *, wait: bool) -> Message | None:
        """The answer to the job; without `wait`, None while it runs."""
        while True:
            try:
                message = self._messages.get(block=wait)
            except Empty:
                return None
            if "stage" not in message:
                self.progress = None
                if "stopped" in message:
                    self.close()
                return message
            self.progress = (message["stage"], message["share"])

    def close(self) -> None:
        """End the worker, and with it any job and the result that it holds."""
        if self._process and self._process.stdin:
            self._process.kill()
            self._process.wait()
            with suppress(OSError):
                self._process.stdin.close()
        self._process, self.token, self.progress = None, "", None

    def _tell(self, value: object) -> None:
        if self._process and self._process.stdin:
            with suppress(OSError):  # the listener reports a worker that has gone
                self._process.stdin.write(json.dumps(value).encode() + b"\n")
                self._process.stdin.flush()


def _listen(process: subprocess.Popen[bytes], messages: SimpleQueue[Message]) -> None:
    if process.stdout:
        with process.stdout:
            for line in process.stdout:
                with suppress(ValueError):  # a line that was cut short
                    messages.put(json.loads(line))
    messages.put({"error": _STOPPED, "stopped": True})


SESSION = Session()

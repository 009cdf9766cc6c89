"""Blender's side of the worker. Nothing here touches Blender's data."""

import uuid

from .process import Process
from .worker import Message


class Session:
    """At most one worker, which does one thing at a time."""

    def __init__(self) -> None:
        self.token = ""
        """The worker's identifier. After an undo or in a saved file, the scene may show the results of another."""
        self.progress: tuple[str, float] | None = None
        """The stage and the share of it that is done; None when idle."""
        self._process: Process | None = None

    def restart(self) -> None:
        """Start a new worker."""
        self.close()
        self._process, self.token = Process(), uuid.uuid4().hex

    def ask(self, request: Message) -> None:
        """Give the worker a job."""
        if self._process:
            self.progress = ("Starting", 0.0)
            self._process.tell(request)

    def answer(self, *, wait: bool) -> Message | None:
        """The answer to the job; without `wait`, None while it runs."""
        while self._process and (message := self._process.message(wait=wait)):
            if "stage" in message:
                self.progress = (message["stage"], message["share"])
            elif "line" not in message:
                self.progress = None
                if "stopped" in message:
                    self.close()
                return message
        return None

    def close(self) -> None:
        """End the worker, and with it any job and the result that it holds."""
        if self._process:
            self._process.close()
        self._process, self.token, self.progress = None, "", None


SESSION = Session()

"""`anchor-bim open`: listen on this computer alone, until Ctrl-C."""

import secrets
import socket
import threading
import time
import webbrowser
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import uvicorn

from anchor_bim.errors import InputError
from anchor_bim.workbench import sidecars
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.folder import role_of
from anchor_bim.workbench.opening import open_files
from anchor_bim.workbench.refusals import message_of
from anchor_bim.workbench.screens.single import SINGLE
from anchor_bim.workbench.server import application

_LOOPBACK = "127.0.0.1"
_PATIENCE = 5.0
"""How long to wait at the end, in seconds, for a file that is being written."""


def serve(files: Sequence[Path], port: int, *, browser: bool) -> None:
    """Run the workbench in the folder of the project file, else of the first model, else the current one."""
    paths = [path.absolute() for path in files]
    roles = {path: role_of(path) for path in paths}
    leading = [path for role in ("project", "model") for path in paths if roles[path] == role] or paths
    bench = Workbench(leading[0].parent if leading else Path.cwd())
    bench.stage = ("Opening", 0, 0) if paths else None
    with listening(bench, port) as address:
        print(address, flush=True)
        print("The workbench is open at this address, on this computer only. Press Ctrl-C here to end it.", flush=True)
        if paths:
            threading.Thread(target=_open, args=(bench, paths), daemon=True).start()
        if browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        _wait(bench)


@contextmanager
def listening(bench: Workbench, port: int = 0) -> Iterator[str]:
    """Serve in a thread, which leaves Ctrl-C to the caller. Yields the address."""
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError:
        raise InputError(f"port {port} is in use or not allowed; choose another, or leave out --port.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    port, token = listener.getsockname()[1], secrets.token_urlsafe(32)
    config = uvicorn.Config(
        application(bench, token, port),
        log_config=None,
        log_level="error",
        access_log=False,
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
    )
    server = uvicorn.Server(config)
    thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
    thread.start()
    try:
        yield f"http://{_LOOPBACK}:{port}/?token={token}"
    finally:
        bench.cancel()
        server.should_exit = True
        thread.join(_PATIENCE)


def _open(bench: Workbench, paths: Sequence[Path]) -> None:
    try:
        open_files(bench, paths)
    except Exception as error:
        bench.problem = message_of(error)
    finally:
        bench.stage = None


def _wait(bench: Workbench) -> None:
    """Block until Ctrl-C, and then say which edits are not saved."""
    try:
        while True:
            time.sleep(3600)
    except KeyboardInterrupt:
        if bench.project.has_edits or sidecars.recall(bench.folder / SINGLE, "unsaved"):
            print("\nSome edits are not saved. They are kept, and offered at the next start.", flush=True)
        raise

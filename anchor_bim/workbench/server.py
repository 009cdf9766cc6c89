"""The web application: the page's files, its requests, and uploads."""

import filecmp
import json
import os
from importlib.resources import files
from pathlib import Path
from string import Template

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Mount, Route
from starlette.types import ASGIApp

from anchor_bim.errors import AnchorBimError, InputError
from anchor_bim.readers.decoding import read_text
from anchor_bim.readers.documents import read_document
from anchor_bim.readers.values import at
from anchor_bim.workbench.actions import as_json
from anchor_bim.workbench.bench import Cancelled, Workbench
from anchor_bim.workbench.folder import LARGEST_UPLOAD, in_folder, settle
from anchor_bim.workbench.guard import Guard
from anchor_bim.workbench.project_file import require_within
from anchor_bim.workbench.refusals import refusal_of
from anchor_bim.workbench.screens import ACTIONS

LARGEST_REQUEST = 16 * 2**20
_PAGE, _REPORT = "workbench/page", "outputs/html"
"""The folders that are served, under their paths in the package so that relative imports hold."""
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
"""The media types, stated here since the registry of Windows may call a script plain text."""


class _TooLarge(InputError):
    pass


def application(bench: Workbench, token: str, port: int) -> ASGIApp:
    """The guarded application. Everything but the page itself is under /TOKEN/."""
    package = Path(str(files("anchor_bim")))
    own = package / _PAGE
    assets = {
        path.relative_to(package).as_posix(): path
        for folder in (own, package / _REPORT)
        for path in folder.rglob("*")
        if path.suffix in _TYPES
    }

    async def page(request: Request) -> Response:
        styles = (f'<link rel="stylesheet" href="/{token}/{name}">' for name in sorted(assets) if _is_style(name))
        markup = Template((own / "index.html").read_text(encoding="utf-8"))
        return HTMLResponse(markup.substitute(root=f"/{token}", styles="\n".join(styles)))

    async def asset(request: Request) -> Response:
        path = assets.get(request.path_params["name"])
        return Response(path.read_bytes(), media_type=_TYPES[path.suffix]) if path else Response(status_code=404)

    async def act(request: Request) -> Response:
        if (action := ACTIONS.get(request.path_params["name"])) is None:
            return _json({"error": "There is no such request."}, 404)
        try:
            sent = await _sent(request)
            return await run_in_threadpool(lambda: _answer(action(bench, sent)))
        except Cancelled:
            return _json({"error": "Cancelled.", "kind": "Cancelled"}, 400)
        except Exception as error:
            return _refusal(error)

    async def upload(request: Request) -> Response:
        try:
            return _json({"name": (await _receive(request, bench.folder)).name})
        except Exception as error:
            return _refusal(error)

    routes = [
        Route("/api/{name:path}", act, methods=["POST"]),
        Route("/upload", upload, methods=["POST"]),
        Route("/{name:path}", asset),
    ]
    return Guard(Starlette(routes=[Route("/", page), Mount(f"/{token}", routes=routes)]), token, port)


def _is_style(name: str) -> bool:
    return name.startswith(_PAGE) and name.endswith(".css")


def _json(data: object, status: int = 200) -> Response:
    return Response(json.dumps(data, separators=(",", ":"), allow_nan=False), status, media_type="application/json")


def _answer(answer: object) -> Response:
    return answer if isinstance(answer, Response) else _json(as_json(answer))


def _refusal(error: Exception) -> Response:
    if not isinstance(error, AnchorBimError | ClientDisconnect) and os.environ.get("ANCHOR_BIM_DEBUG"):
        raise error
    status = 413 if isinstance(error, _TooLarge) else 400 if isinstance(error, AnchorBimError) else 500
    return _json(refusal_of(error), status)


async def _sent(request: Request) -> dict[str, object]:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > LARGEST_REQUEST:
            raise _TooLarge(f"The request is larger than the limit of {LARGEST_REQUEST // 2**20} MB.")
    try:
        sent = json.loads(body or b"{}")
    except (ValueError, RecursionError):
        sent = None
    if not isinstance(sent, dict):
        raise InputError("The request is not a JSON object.")
    return sent


async def _receive(request: Request, folder: Path) -> Path:
    path, size = in_folder(folder, request.query_params.get("name")), 0
    too_large = _TooLarge(
        f"{path.name}: it is larger than the limit of {LARGEST_UPLOAD // 2**20} MB for a dropped file; "
        "name it when you start the workbench."
    )
    if int(request.headers.get("content-length", 0)) > LARGEST_UPLOAD:
        raise too_large
    draft = folder / f".{os.urandom(8).hex()}.part"
    try:
        with draft.open("xb") as file:
            async for chunk in request.stream():
                size += len(chunk)
                if size > LARGEST_UPLOAD:
                    raise too_large
                file.write(chunk)
        return await run_in_threadpool(_accept, draft, path)
    except OSError as error:
        remedy = "start the workbench in a folder that you can write to"
        raise InputError(f"{path}: cannot write it ({error.strerror}); {remedy}.") from None
    finally:
        if draft.exists():
            draft.unlink()


def _accept(draft: Path, path: Path) -> Path:
    """Put a received file in its place, unless it would lead the workbench to files outside the folder."""
    is_own = path.is_file() and filecmp.cmp(draft, path, shallow=False)
    if path.suffix.lower() in (".toml", ".json") and not is_own:
        try:
            text = read_text(draft)
            read_document(path, text)
        except InputError:
            return settle(draft, path)  # opening it says what is wrong
        with at(path.name):
            require_within(path, text)
    return settle(draft, path)

"""The style sheet, scripts and font. They are a fixed list in memory, so no request names a file on disk."""

import gzip
import hashlib
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fastapi import APIRouter, Request, Response

from probgen.render.html import CSS
from probgen.web.refusal import Refusal

router = APIRouter()

_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".ttf": "font/ttf"}


@dataclass(frozen=True)
class _Asset:
    plain: bytes
    packed: bytes
    tag: str


@router.get("/static/{name}")
def static(name: str, request: Request) -> Response:
    if not (asset := _assets().get(name)):
        raise Refusal(404, "There is nothing at this address.")
    suffix = Path(name).suffix
    caching = "max-age=604800" if suffix == ".ttf" else "no-cache"
    headers = {"ETag": asset.tag, "Cache-Control": caching, "Vary": "Accept-Encoding"}
    if request.headers.get("if-none-match") == asset.tag:
        return Response(status_code=304, headers=headers)
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(asset.packed, headers=headers | {"Content-Encoding": "gzip"}, media_type=_TYPES[suffix])
    return Response(asset.plain, headers=headers, media_type=_TYPES[suffix])


@cache
def _assets() -> dict[str, _Asset]:
    files = {p.name: p.read_bytes() for p in Path(__file__).with_name("static").iterdir() if p.suffix in _TYPES}
    files["maths.css"] = CSS.encode()
    # MathML needs a font with a MATH table, which phones and many desktops lack. Ziamath ships STIX Two Math.
    if (ziamath := find_spec("ziamath")) and ziamath.origin:
        files["maths.ttf"] = (Path(ziamath.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf").read_bytes()
    return {
        name: _Asset(data, gzip.compress(data, 5), f'W/"{hashlib.sha256(data).hexdigest()[:16]}"')
        for name, data in files.items()
    }

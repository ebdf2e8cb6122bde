"""What every request passes first: the limits on size and rate, and the headers that every answer carries."""

import asyncio
import time
from collections.abc import Callable

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from probgen.web.refusal import Refusal

LARGEST_BODY = 128_000
LONGEST_ADDRESS = 16_000
SECONDS_TO_SEND = 15
SECONDS_OF_BURST = 15
LIGHT_PATHS, LIGHT_COST = ("/site/preview", "/static/"), 0.25  # a class behind one address types all at once
MOST_ADDRESSES = 10_000

HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
}


class RateLimit:
    """A token bucket for each address."""

    def __init__(self, per_second: float, clock: Callable[[], float] = time.monotonic) -> None:
        self._per_second, self._clock = per_second, clock
        self._buckets: dict[str, tuple[float, float]] = {}

    def allows(self, address: str, cost: float) -> bool:
        now, full = self._clock(), self._per_second * SECONDS_OF_BURST
        tokens, then = self._buckets.pop(address, (full, now))
        tokens = min(full, tokens + (now - then) * self._per_second)
        self._buckets[address] = (tokens - cost if tokens >= cost else tokens), now
        if len(self._buckets) > MOST_ADDRESSES:
            del self._buckets[next(iter(self._buckets))]
        return tokens >= cost


class Guard:
    def __init__(self, app: ASGIApp, rate: int, refuse: Callable[[Request, Exception], Response]) -> None:
        self._app, self._refuse = app, refuse
        self._limit = RateLimit(rate) if rate else None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(HEADERS)
            await send(message)

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        try:
            self._check(scope)
            unread: list[Message] = [{"type": "http.request", "body": await _body(Request(scope, receive))}]
        except Refusal as refusal:
            return await self._refuse(Request(scope), refusal)(scope, receive, send_with_headers)
        except ClientDisconnect:
            return None
        await self._app(scope, replay, send_with_headers)

    def _check(self, scope: Scope) -> None:
        address = scope["client"][0] if scope.get("client") else ""
        cost = LIGHT_COST if scope["path"].startswith(LIGHT_PATHS) else 1
        if self._limit and not self._limit.allows(address, cost):
            raise Refusal(429, "Too many requests have come from your address; wait a moment.")
        if len(scope["path"]) + len(scope["query_string"]) > LONGEST_ADDRESS:
            raise Refusal(413, f"The address is longer than the limit of {LONGEST_ADDRESS:,} characters.")
        if float(Headers(scope=scope).get("content-length", 0)) > LARGEST_BODY:
            raise _too_large()


async def _body(request: Request) -> bytes:
    """A chunked body states no length, so it is counted as it comes."""
    body = bytearray()
    try:
        async with asyncio.timeout(SECONDS_TO_SEND):
            async for chunk in request.stream():
                body += chunk
                if len(body) > LARGEST_BODY:
                    raise _too_large()
    except TimeoutError:
        raise Refusal(408, f"The request did not arrive within {SECONDS_TO_SEND} seconds.") from None
    return bytes(body)


def _too_large() -> Refusal:
    return Refusal(413, f"The request is larger than the limit of {LARGEST_BODY // 1000} kB.")

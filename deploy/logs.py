"""One JSON object a line. Paths, bodies and the text of exceptions stay out: they hold tokens and answers."""

import json
import logging
import time
import traceback
from collections.abc import Callable
from datetime import UTC, datetime

from django.http import HttpRequest, HttpResponse
from django.utils.functional import empty

log = logging.getLogger("kingpost.request")

QUIET_ROUTES = ("/healthz", "/readyz")


def route_of(request: HttpRequest) -> str:
    """The URL's pattern, such as /courses/<int:course_id>/, without its values."""
    match = getattr(request, "resolver_match", None)
    return f"/{match.route}" if match else "(no route)"


class JsonFormatter(logging.Formatter):
    def __init__(self, *, exception_text: bool = False) -> None:
        super().__init__()
        self.exception_text = exception_text

    def format(self, record: logging.LogRecord) -> str:
        request = getattr(record, "request", None)
        # Django's own messages about a request quote its path or its headers.
        about_request = isinstance(request, HttpRequest) and not self.exception_text
        entry: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": "A request was refused or failed." if about_request else record.getMessage(),
            **getattr(record, "fields", {}),
        }
        if isinstance(request, HttpRequest):
            entry["route"] = route_of(request)
        if record.exc_info and (error := record.exc_info[1]):
            entry["exception"] = repr(error) if self.exception_text else type(error).__name__
            entry["traceback"] = [
                f"{frame.f_code.co_filename}:{line} in {frame.f_code.co_name}"
                for frame, line in traceback.walk_tb(error.__traceback__)
            ]
        return json.dumps(entry, default=str)


def log_requests(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.perf_counter()
        response = get_response(request)
        if log.isEnabledFor(logging.INFO) and (
            request.path not in QUIET_ROUTES or response.status_code != 200
        ):
            # Only a user who was loaded anyway: the database may be the reason for this response.
            user = getattr(getattr(request, "user", None), "_wrapped", empty)
            fields = {
                "method": request.method,
                "route": route_of(request),
                "status": response.status_code,
                "ms": round(1000 * (time.perf_counter() - started), 1),
                "user": getattr(user, "pk", None),
            }
            log.info("request", extra={"fields": fields})
        return response

    return middleware

"""Limits on the size of a request, and on how often one person may make one."""

from collections.abc import Callable

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.utils.deprecation import MiddlewareMixin

from deploy.error_pages import refusal
from deploy.middleware.counters import count
from deploy.middleware.sign_in_throttle import client_address

# Route names. Posts to them are counted.
SUBMISSIONS = {"problem", "hint"}
PREVIEWS = {"draft", "working", "problem-new", "problem-edit"}
# Every request to a route whose name ends so counts as a preview.
PREVIEW_ENDINGS = ("preview", "practice-variant")
# Every other route shares one wider limit, except these: a monitor must be answered whatever else is asked.
UNLIMITED = {"healthz", "readyz"}
# Visitors who have not signed in are told apart only by address, which a lecture hall may share.
ALLOWANCES_FOR_AN_ADDRESS = 5

View = Callable[[HttpRequest], HttpResponse]


def limit_size(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        if "\0" in request.path:
            raise Http404
        length = request.headers.get("Content-Length", "")
        try:
            if length.isdecimal() and int(length) > settings.LARGEST_REQUEST:
                raise RequestDataTooBig
            _replace_nul(request.GET)
            _replace_nul(request.POST)
        except RequestDataTooBig:
            limit = f"{settings.LARGEST_REQUEST // 2**20} MB"
        except TooManyFieldsSent:
            limit = f"{settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} fields"
        except TooManyFilesSent:
            limit = f"{settings.DATA_UPLOAD_MAX_NUMBER_FILES} files"
        else:
            return get_response(request)
        advice = (
            f"Kingpost takes up to {limit} at a time. Nothing was changed; send less, or send it in parts."
        )
        return refusal(request, status=413, heading="That is too large", advice=advice, keep_form=False)

    return middleware


def _replace_nul(fields: QueryDict) -> None:
    """PostgreSQL cannot store or search for NUL, so it becomes the mark for an unreadable character."""
    for _, values in fields.lists():
        values[:] = [value.replace("\0", "\ufffd") for value in values]


class RateLimits(MiddlewareMixin):
    """Limits each signed-in account's requests. A route that is not named above gets the general limit."""

    def process_view(self, request: HttpRequest, *_: object) -> HttpResponse | None:
        route = (request.resolver_match.url_name if request.resolver_match else None) or ""
        if route in UNLIMITED:
            return None
        if not request.user.is_authenticated:
            return _limit_visitor(request, route)
        if request.method == "POST" and route in SUBMISSIONS:
            what, limit = "submissions", settings.SUBMISSIONS_PER_MINUTE
        elif route == "practice":
            # Counted apart, so that practising never holds up a graded answer.
            what, limit = "practice variants", settings.SUBMISSIONS_PER_MINUTE
        elif route.endswith("working-preview"):
            # Counted apart, so that typing a working never holds up the saving of its draft.
            what, limit = "readings of a working", settings.PREVIEWS_PER_MINUTE
        elif route.endswith(PREVIEW_ENDINGS) or (request.method == "POST" and route in PREVIEWS):
            what, limit = "previews", settings.PREVIEWS_PER_MINUTE
        else:
            what, limit = "pages", settings.REQUESTS_PER_MINUTE
        if count(what, request.user.pk, seconds=60) <= limit:
            return None
        advice = f"One person can ask for {limit} {what} a minute. No attempt was used."
        return refusal(request, status=429, heading="Please wait a minute", advice=advice, wait=60)


def _limit_visitor(request: HttpRequest, route: str) -> HttpResponse | None:
    limit = settings.REQUESTS_PER_MINUTE * ALLOWANCES_FOR_AN_ADDRESS
    if count(route, client_address(request), seconds=60) <= limit:
        return None
    advice = f"This page has been asked for more than {limit:,} times in a minute from your network."
    return refusal(request, status=429, heading="Please wait a minute", advice=advice, wait=60)

"""Slows the guessing of passwords. Tries are counted for each account, so no address is ever locked out.

A browser that has signed in to an account before gets a count of its own. So a classmate on the same
network cannot lock the account's owner out by guessing wrongly.
"""

import logging
import secrets

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import salted_hmac
from django.utils.deprecation import MiddlewareMixin

from courses.models import User
from deploy.counters import count, forget
from deploy.error_pages import refusal

log = logging.getLogger(__name__)

WINDOW_SECONDS = 15 * 60
TRIES_FROM_ONE_PLACE = 10
TRIES_FROM_EVERYWHERE = 50
COOKIE = "known_browser"
COOKIE_SECONDS = 180 * 24 * 3600


def client_address(request: HttpRequest) -> str:
    """Only the entries of X-Forwarded-For that our own proxies added can be believed."""
    chain = [*request.headers.get("X-Forwarded-For", "").split(","), request.META.get("REMOTE_ADDR", "")]
    return str(chain[max(0, len(chain) - 1 - settings.TRUSTED_PROXIES)]).strip()


class SignInThrottle(MiddlewareMixin):
    def process_view(self, request: HttpRequest, *_: object) -> HttpResponse | None:
        if not _is_sign_in(request):
            return None
        # Counted before the password is checked, so that simultaneous guesses cannot slip past.
        if all(count(*names, seconds=WINDOW_SECONDS) <= limit for names, limit in _counters(request)):
            return None
        log.warning("Sign-in tries were throttled.", extra={"fields": {"address": client_address(request)}})
        advice = (
            f"This account has had too many wrong passwords. Wait {WINDOW_SECONDS // 60} minutes, use a "
            "browser that you have signed in with before, or reset your password."
        )
        return refusal(
            request, status=429, heading="Too many tries", advice=advice, wait=WINDOW_SECONDS, keep_form=False
        )

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if _is_sign_in(request) and response.status_code == 302 and request.user.is_authenticated:
            for names, _ in _counters(request):
                forget(*names)
            response.set_signed_cookie(
                COOKIE,
                secrets.token_hex(8),
                salt=_account(request),
                max_age=COOKIE_SECONDS,
                path=request.path,
                secure=settings.SESSION_COOKIE_SECURE,
                httponly=True,
                samesite="Strict",
            )
        return response


def _is_sign_in(request: HttpRequest) -> bool:
    match = request.resolver_match
    return request.method == "POST" and match is not None and match.url_name == "login"


def _account(request: HttpRequest) -> str:
    typed = User.normalize_username(request.POST.get("username", "").strip()[:1000])
    return salted_hmac("kingpost.sign-in", typed, algorithm="sha256").hexdigest()


def _counters(request: HttpRequest) -> list[tuple[tuple[str, ...], int]]:
    account = _account(request)
    if browser := request.get_signed_cookie(COOKIE, None, salt=account, max_age=COOKIE_SECONDS):
        return [((account, "browser", browser), TRIES_FROM_ONE_PLACE)]
    return [
        ((account, "address", client_address(request)), TRIES_FROM_ONE_PLACE),
        ((account,), TRIES_FROM_EVERYWHERE),
    ]

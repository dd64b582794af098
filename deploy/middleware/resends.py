"""A form that arrives twice is carried out once, and both requests get the same reply.

Django writes its CSRF token differently each time that it renders a page. So two requests with the same
token, address, fields and files come from one filled-in form: a double click, or a retry after a lost reply.
A form counts as carried out when its view redirects without reporting an error.
"""

import hashlib
import json
import logging
import time
from base64 import urlsafe_b64encode
from datetime import timedelta
from typing import Any, NamedTuple

from cryptography.fernet import Fernet
from django.contrib import messages
from django.db import Error as DatabaseFault
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.deprecation import MiddlewareMixin

from deploy.error_pages import refusal
from deploy.form_tags import ONCE_FIELD
from deploy.models import SentForm

log = logging.getLogger(__name__)

#: Students' answers have their own protection, and a whole class sends them at once.
ANSWERING_ROUTES = {"problem", "draft", "hint", "working", "practice-variant"}
#: These create nothing, and their reply is a new cookie, which a stored reply could not give.
SIGN_IN_ROUTES = {"login", "logout", "password-change"}

LONGEST_WAIT_SECONDS = 30
POLL_SECONDS = 0.1
#: A request that has not finished by then is taken to have died with its process.
ABANDONED_AFTER = timedelta(minutes=2)
#: A resend that comes later than this was no double click, so its sender is told.
NOTICED_AFTER = timedelta(seconds=30)
KEPT_FOR = timedelta(days=7)


class _Sending(NamedTuple):
    digest: str
    cipher: Fernet
    # How many messages were waiting to be shown before this request added its own.
    earlier_messages: int


def is_protected(route: str) -> bool:
    return route not in ANSWERING_ROUTES | SIGN_IN_ROUTES and not route.endswith("preview")


class CarryOutOnce(MiddlewareMixin):
    """Makes a resent form wait for the first one's reply. It takes no lock, so nothing else waits."""

    def process_view(self, request: HttpRequest, *_: object) -> HttpResponse | None:
        route = (request.resolver_match.url_name if request.resolver_match else None) or ""
        if ONCE_FIELD not in request.POST or not is_protected(route):
            return None
        sending, give_up_at = _identify(request), time.monotonic() + LONGEST_WAIT_SECONDS
        while True:
            sent, is_first = SentForm.objects.get_or_create(digest=sending.digest)
            if sent.reply:
                return _repeat_reply(request, sent, sending.cipher)
            if is_first or _take_over(sent):
                request.form_being_sent = sending  # type: ignore[attr-defined]
                return None
            if time.monotonic() > give_up_at:
                advice = "You have sent this form before, and that request has not finished."
                return refusal(request, status=409, heading="Still working on it", advice=advice, wait=60)
            time.sleep(POLL_SECONDS)

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if sending := getattr(request, "form_being_sent", None):
            try:
                _finish(request, response, sending)
            except DatabaseFault as error:
                # The view's own reply is still true, and an error page would invite a resend.
                log.warning("A form's reply could not be stored (%s).", type(error).__name__)
        return response


def prune_sent_forms() -> None:
    SentForm.objects.filter(started_at__lt=timezone.now() - KEPT_FOR).delete()


def _identify(request: HttpRequest) -> _Sending:
    files = []
    for field in request.FILES:
        for upload in request.FILES.getlist(field):
            files.append([field, upload.name, hashlib.sha256(upload.read()).hexdigest()])
            upload.seek(0)
    content = json.dumps([request.user.pk, request.get_full_path(), sorted(request.POST.lists()), files])
    secret = salted_hmac("kingpost.resends", content, algorithm="sha512").digest()
    return _Sending(secret[:32].hex(), Fernet(urlsafe_b64encode(secret[32:])), len(_unread_messages(request)))


def _take_over(sent: SentForm) -> bool:
    now = timezone.now()
    unchanged = SentForm.objects.filter(pk=sent.pk, started_at=sent.started_at, reply="")
    return sent.started_at < now - ABANDONED_AFTER and bool(unchanged.update(started_at=now))


def _finish(request: HttpRequest, response: HttpResponse, sending: _Sending) -> None:
    """Keep a redirect that reports no error, for a resend to get. After anything else, a resend is run."""
    row = SentForm.objects.filter(pk=sending.digest)
    if response.status_code in (302, 303):
        said = _unread_messages(request)[sending.earlier_messages :]
        if all(level < messages.ERROR for level, _ in said):
            reply = json.dumps([response["Location"], said]).encode()
            row.update(reply=sending.cipher.encrypt(reply).decode())
            return
    row.delete()


def _unread_messages(request: HttpRequest) -> list[tuple[int, str]]:
    """Oldest first. They are left for the next page to show."""
    storage: Any = messages.get_messages(request)
    unread = [(message.level, str(message)) for message in storage]
    storage.used = False
    return unread


def _repeat_reply(request: HttpRequest, sent: SentForm, cipher: Fernet) -> HttpResponse:
    """The first request's redirect and messages. After a double click, the browser drops the first reply."""
    location, said = json.loads(cipher.decrypt(sent.reply))
    if sent.started_at < timezone.now() - NOTICED_AFTER:
        said.append((messages.INFO, "You had already sent that form, so it was not carried out again."))
    unread = [(message.level, str(message)) for message in messages.get_messages(request)]
    for level, text in dict.fromkeys([*unread, *map(tuple, said)]):
        messages.add_message(request, level, text)
    return HttpResponseRedirect(location)

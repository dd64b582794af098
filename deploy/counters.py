"""Counts that expire, for rate limits: shared through Redis, and kept in this process while it is away."""

import hashlib
import logging
import time
from collections.abc import Callable
from typing import TypeVar

from django.conf import settings
from django.core.cache import BaseCache, caches
from redis import RedisError

log = logging.getLogger(__name__)

REDIS_REST_SECONDS = 10

T = TypeVar("T")
_redis_rests_until = 0.0


def count(*names: object, seconds: int) -> int:
    """Add one, and return the count since the first one of at most `seconds` ago."""
    key = _key(names)

    def add_one(cache: BaseCache) -> int:
        if cache.add(key, 1, seconds):
            return 1
        try:
            total = cache.incr(key)
        except ValueError:  # it expired just now
            return 1
        if total == 1:  # it expired in mid-increment, and Redis made it again with no expiry
            cache.touch(key, seconds)
        return total

    return _in_a_cache(add_one)


def forget(*names: object) -> None:
    _in_a_cache(lambda cache: cache.delete(_key(names)))


def _key(names: tuple[object, ...]) -> str:
    return hashlib.sha256(ascii(names).encode()).hexdigest()[:32]


def _in_a_cache(action: Callable[[BaseCache], T]) -> T:
    global _redis_rests_until
    if settings.REDIS_URL and time.monotonic() >= _redis_rests_until:
        try:
            return action(caches["shared counters"])
        except RedisError as error:
            _redis_rests_until = time.monotonic() + REDIS_REST_SECONDS
            log.warning("Redis cannot be reached (%s); rate limits count locally.", type(error).__name__)
    return action(caches["local counters"])

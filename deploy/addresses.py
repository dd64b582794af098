"""The addresses of routes and static files, each worked out once: a page asks for two dozen."""

from functools import lru_cache

from django import template
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.urls import reverse

register = template.Library()


@register.simple_tag
@lru_cache(maxsize=4096, typed=True)
def url(route: str, *args: object, **kwargs: object) -> str:
    """Takes the place of Django's own tag. Unlike that one, it raises for a missing route even with `as`."""
    return reverse(route, args=args, kwargs=kwargs)


class RememberingStorage(StaticFilesStorage):
    def __init__(self) -> None:
        super().__init__()
        self._urls: dict[str | None, str] = {}

    def url(self, name: str | None) -> str:
        if name not in self._urls:
            self._urls[name] = super().url(name)
        return self._urls[name]

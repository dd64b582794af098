from typing import Any

from django.db import models


class AppendOnly(models.Model):
    """A row that a grade rests on: it can be added, but never saved a second time."""

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"a {self._meta.verbose_name} cannot be changed; add a new one")
        super().save(*args, **kwargs)

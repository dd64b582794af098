"""How each database connection is set up for the queries of the gradebook and reports."""

from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created
from django.dispatch import receiver


@receiver(connection_created)
def _turn_off_jit(*, connection: BaseDatabaseWrapper, **_: Any) -> None:
    # In a large course PostgreSQL would spend seconds compiling a filter that then runs in a fraction of one.
    # It is set here because PgBouncer refuses it as an option of the connection.
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET jit = off")

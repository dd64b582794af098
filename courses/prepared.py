"""Queries that are compiled once, for the pages that a whole class asks for together.

Django takes several times longer to write a query's SQL than the database takes to run it, and PostgreSQL
longer to plan a join than to make it. A `Prepared` query is an ordinary queryset, and pays for both once.
"""

from collections.abc import Iterable, Sequence
from typing import Any, Generic, TypeVar

import psycopg
from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import BigIntegerField, Expression, Model, QuerySet
from django.db.models.query import get_related_populators

Row = TypeVar("Row")
M = TypeVar("M", bound=Model)


class Id(Expression):
    """Stands in a filter for a primary key that is given, by this name, each time the query is run."""

    def __init__(self, name: str) -> None:
        super().__init__(BigIntegerField())
        self.name = name

    def as_sql(self, *_: Any, **__: Any) -> Any:
        return "%s", [self]


class Prepared(Generic[Row]):
    """For a queryset of models, with any `select_related` and `annotate`, or of `values_list` tuples."""

    def __init__(self, queryset: QuerySet[Any, Row]) -> None:
        self._queryset = queryset
        self._statements: dict[str, _Statement] = {}

    def all(self, **ids: int | str | None) -> list[Row]:
        # No row has such an id, though an address may; SQLite would raise on it.
        if any(isinstance(pk, int) and pk > BigIntegerField.MAX_BIGINT for pk in ids.values()):
            return []
        connection = connections["default"]
        if (statement := self._statements.get(connection.vendor)) is None:
            statement = self._statements[connection.vendor] = _Statement(self._queryset, connection)
        values = [ids[value.name] if isinstance(value, Id) else value for value in statement.parameters]
        return [statement.read(row, connection) for row in _fetch(connection, statement.sql, values)]

    def first(self, **ids: int | str | None) -> Row | None:
        return next(iter(self.all(**ids)), None)


def insert(row: M) -> M:
    """As `save` for a new row with an automatic key, in half the time. It sends no signals."""
    connection = connections["default"]
    if not connection.features.can_return_columns_from_insert:
        row.save()
        return row
    fields = [field for field in row._meta.concrete_fields if not field.primary_key]
    columns = ", ".join(f'"{field.column}"' for field in fields)
    places = ", ".join(["%s"] * len(fields))
    values = [field.get_db_prep_save(field.pre_save(row, True), connection) for field in fields]
    sql = f"INSERT INTO {row._meta.db_table} ({columns}) VALUES ({places}) RETURNING id"
    [[row.pk]] = _fetch(connection, sql, values)
    row._state.adding, row._state.db = False, connection.alias
    return row


def update(model: type[Model], pk: int, **changes: object) -> None:
    """As `filter(pk=pk).update(**changes)`, for plain values."""
    connection = connections["default"]
    fields = [field for field in model._meta.concrete_fields if field.name in changes]
    assert len(fields) == len(changes)
    columns = ", ".join(f'"{field.column}" = %s' for field in fields)
    values = [field.get_db_prep_save(changes[field.name], connection) for field in fields]
    _fetch(connection, f"UPDATE {model._meta.db_table} SET {columns} WHERE id = %s", [*values, pk])


class _Statement:
    """What Django's compiler makes of a queryset. It is never changed, so threads share it."""

    def __init__(self, queryset: QuerySet[Any, Any], connection: BaseDatabaseWrapper) -> None:
        compiler: Any = queryset.query.clone().get_compiler(connection=connection)
        self.sql, self.parameters = compiler.as_sql()
        columns = [column for column, _, _ in compiler.select]
        self.converters = compiler.get_converters(columns).items()
        self.model = queryset.model if queryset.query.default_cols else None
        if self.model:
            self.fields = [columns[place].target.attname for place in compiler.klass_info["select_fields"]]
            self.annotations = compiler.annotation_col_map.items()
            # The stubs describe a later Django, in which it takes a fourth argument.
            populators: Any = get_related_populators
            self.related = populators(compiler.klass_info, compiler.select, connection.alias)

    def read(self, row: Iterable[Any], connection: BaseDatabaseWrapper) -> Any:
        values = list(row)
        for place, (converters, column) in self.converters:
            for convert in converters:
                values[place] = convert(values[place], column, connection)
        if self.model is None:
            return tuple(values)
        instance = self.model.from_db(connection.alias, self.fields, values[: len(self.fields)])
        for name, place in self.annotations:
            setattr(instance, name, values[place])
        for related in self.related:
            related.populate(values, instance)
        return instance


def _fetch(connection: BaseDatabaseWrapper, sql: str, values: Sequence[Any]) -> list[Sequence[Any]]:
    # That setting is how Django is told of a pooler, behind which a session can keep nothing.
    is_pooled = connection.settings_dict.get("DISABLE_SERVER_SIDE_CURSORS")
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql" and not is_pooled:
            session = connection.connection
            cursor.cursor = psycopg.Cursor(session)
            # For this query alone: psycopg would otherwise keep the text of every other, however large.
            usual, session.prepare_threshold = session.prepare_threshold, 0
            try:
                cursor.execute(sql, values)
            finally:
                session.prepare_threshold = usual
        else:
            cursor.execute(sql, values)
        return [] if sql.startswith("UPDATE") else list(cursor.fetchall())

"""The load tables, laid out for a student to read."""

from dataclasses import dataclass

from grader.problem import load_tables, printing
from grader.problem.units import Unit, parse_unit

_US_UNITS = {"density": "pcf", "dead": "psf", "live": "psf"}


@dataclass(frozen=True)
class PrintedTable:
    title: str
    units: tuple[Unit, Unit]
    #: A name, and its value in each unit.
    rows: list[tuple[str, str, str]]


@dataclass(frozen=True)
class TableSheet:
    tables: list[PrintedTable]
    combinations: dict[str, tuple[str, ...]]


def table_sheet() -> TableSheet:
    return TableSheet([_printed(table) for table in load_tables.TABLES.values()], load_tables.COMBINATIONS)


def _printed(table: load_tables.Table) -> PrintedTable:
    us = parse_unit(_US_UNITS[table.name])
    decimals = 1 if table is load_tables.DENSITY else 2
    rows = [
        (
            name[0].upper() + name[1:],
            f"{value:.{decimals}f}",
            printing.number(value * table.unit.size / us.size),
        )
        for name, value in table.rows.items()
    ]
    return PrintedTable(table.title, (table.unit, us), rows)

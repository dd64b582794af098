"""The cells of a table answer. A table may have a thousand, which a template would render too slowly."""

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString

from problems.display.tables import ShownCell, ShownRow

register = template.Library()

_AS_TYPED = SafeString('autocomplete="off" autocapitalize="off" autocorrect="off"')


@register.simple_tag
def table_cells(line: ShownRow, field: str, part_id: str) -> SafeString:
    """With a `field`, every cell of the row is sent under one name, so that the columns keep their order."""
    name = f"{field}={line.row.name}" if field else ""
    return SafeString("".join(_cell(cell, name, part_id) for cell in line.cells))


def _cell(cell: ShownCell | None, name: str, part_id: str) -> str:
    if cell is None:
        return (
            format_html('<td class="closed"><input type="hidden" name="{}"></td>', name)
            if name
            else '<td class="closed"></td>'
        )
    content = _box(cell, name, part_id) if name else format_html("{}", cell.text)
    if not (cell.verdict or cell.is_function):
        return f"<td>{content}</td>"
    return format_html(
        '<td class="{}">{}{}{}</td>',
        " ".join(filter(None, (cell.verdict, "function" * cell.is_function))),
        content,
        format_html('<span class="visually-hidden cell-verdict"> {}</span>', cell.verdict_words)
        if cell.verdict
        else "",
        format_html('<span class="note-number cell-verdict">{}</span>', cell.note) if cell.note else "",
    )


def _box(cell: ShownCell, name: str, part_id: str) -> SafeString:
    return format_html(
        '<input type="text" name="{}" value="{}" aria-label="{}" {}{}{}>',
        name,
        cell.text,
        cell.name,
        _AS_TYPED,
        format_html(' aria-describedby="{}-note-{}"', part_id, cell.note) if cell.note else "",
        SafeString(' aria-invalid="true"' * cell.is_unreadable),
    )

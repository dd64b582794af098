"""Markdown for the page of results."""


def table(headings, rows):
    lines = [f"| {' | '.join(map(str, cells))} |" for cells in (headings, *rows)]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]])


def verdict(target, met):
    return f"{target}: met" if met else f"{target}: **missed**"

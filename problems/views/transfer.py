"""Importing and exporting problems in the browser."""

from collections import Counter
from io import BytesIO
from pathlib import PurePosixPath

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render

from problems.access import fetch_problem, readable_problems, require_instructor
from problems.bundles import read_bundle, zipped
from problems.forms import ImportForm
from problems.searching import BankSearch
from problems.transfer import exported_files, import_bundle

IMPORT_SECONDS = 25


def import_files(request: HttpRequest) -> HttpResponse:
    owner = require_instructor(request)
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    if not form.is_valid():
        return render(request, "problems/import.html", {"form": form})
    outcomes = import_bundle(
        bundle=read_bundle((upload.name, upload.read()) for upload in form.cleaned_data["files"]),
        owner=owner,
        replace=form.cleaned_data["replace"],
        shared=form.cleaned_data["shared"],
        seconds=IMPORT_SECONDS,
    )
    context = {
        "form": form,
        "outcomes": sorted(outcomes, key=lambda outcome: outcome.result != "refused"),
        "counts": dict(Counter(outcome.result for outcome in outcomes)),
        "has_run": True,
    }
    return render(request, "problems/import.html", context)


def export_found(request: HttpRequest) -> FileResponse:
    """Whatever the bank's page shows with the same filters."""
    problems = BankSearch(request.GET, readable_problems(request), request.user.pk).results()
    files = exported_files(problems.select_related("picture").defer("thumbnail").iterator())
    return _download("problems.zip", zipped(files), "application/zip")


def export_one(request: HttpRequest, problem_id: int) -> FileResponse:
    files = list(exported_files([fetch_problem(request, problem_id)]))
    path = PurePosixPath(files[0][0])
    if len(files) > 1:
        return _download(f"{path.stem}.zip", zipped(files), "application/zip")
    return _download(path.name, files[0][1], "application/yaml")


def _download(name: str, data: bytes, content_type: str) -> FileResponse:
    return FileResponse(BytesIO(data), as_attachment=True, filename=name, content_type=content_type)

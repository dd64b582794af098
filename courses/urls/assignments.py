from django.urls import include, path

from courses.views.answering import sending, studying
from courses.views.assignments import extensions, item_working, items, many_assignments, pages

_in_course = [
    path("", pages.overview, name="course"),
    path("problems/<int:item_id>/", sending.problem, name="problem"),
    path("problems/<int:item_id>/draft/", sending.draft, name="draft"),
    path("problems/<int:item_id>/next/", sending.next_problem, name="next-problem"),
    path("problems/<int:item_id>/preview/", items.detail, name="item"),
    path("problems/<int:item_id>/change/", items.change, name="item-change"),
    path("problems/<int:item_id>/working-settings/", item_working.edit, name="item-working"),
    path("assignments/change/", many_assignments.change, name="assignments-change"),
    path("assignments/new/", pages.edit, name="assignment-new"),
    path("assignments/<int:assignment_id>/", pages.detail, name="assignment"),
    path("assignments/<int:assignment_id>/start/", studying.start, name="assignment-start"),
    path("assignments/<int:assignment_id>/clock/", studying.clock, name="assignment-clock"),
    path("assignments/<int:assignment_id>/edit/", pages.edit, name="assignment-edit"),
    path("assignments/<int:assignment_id>/change/", pages.change, name="assignment-change"),
    path("assignments/<int:assignment_id>/add/", items.add, name="item-add"),
    path("assignments/<int:assignment_id>/points/", items.save_points, name="item-points"),
    path("assignments/<int:assignment_id>/pools/new/", items.make_pool, name="pool-new"),
    path("assignments/<int:assignment_id>/extensions/", extensions.listing, name="extensions"),
    path("pools/<int:pool_id>/break-up/", items.break_up_pool, name="pool-break-up"),
    path("extensions/<int:extension_id>/withdraw/", extensions.withdraw, name="extension-withdraw"),
]

urlpatterns = [path("courses/<int:course_id>/", include(_in_course))]

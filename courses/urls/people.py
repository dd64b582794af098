from django.urls import include, path

from courses.views import course_copy, exports, invitations, people, roster_import, sections, student_view

people_patterns = [
    path("", people.people, name="people"),
    path("add/", people.add, name="person-add"),
    path("import/", roster_import.import_roster, name="roster-import"),
    path("invite/", invitations.invite, name="invite-all"),
    path("links/", invitations.links, name="links-all"),
    path("<int:enrolment_id>/", people.person, name="person"),
    path("<int:enrolment_id>/drop/", people.drop, name="person-drop"),
    path("<int:enrolment_id>/restore/", people.restore, name="person-restore"),
    path("<int:enrolment_id>/invite/", invitations.invite, name="person-invite"),
    path("<int:enrolment_id>/link/", invitations.links, name="person-link"),
    path("sections/", sections.sections, name="sections"),
    path("sections/<int:section_id>/", sections.section, name="section"),
    path("sections/<int:section_id>/join-code/", sections.open_code, name="section-code-new"),
    path("join-codes/", sections.join_codes, name="join-codes"),
    path("join-codes/new/", sections.open_code, name="join-code-new"),
    path("join-codes/<int:code_id>/end/", sections.close_code, name="join-code-end"),
]

urlpatterns = [
    path("courses/<int:course_id>/people/", include(people_patterns)),
    path("courses/<int:course_id>/export/", exports.export, name="export"),
    path("courses/<int:course_id>/export/<int:export_id>/", exports.export_file, name="export-file"),
    path("courses/<int:course_id>/copy/", course_copy.copy, name="course-copy"),
    path("courses/<int:course_id>/view-as-student/", student_view.start, name="view-as-student"),
    path("view-as-student/stop/", student_view.stop, name="view-as-student-stop"),
]

from django.urls import path

from courses.views import gradebook

urlpatterns = [
    path("courses/<int:course_id>/gradebook/", gradebook.gradebook, name="gradebook"),
    path("courses/<int:course_id>/students/<int:enrolment_id>/", gradebook.student, name="student"),
    path("courses/<int:course_id>/work/<int:work_id>/", gradebook.work, name="work"),
]

from django.urls import path

from courses.views import courses

urlpatterns = [
    path("", courses.home, name="home"),
    path("courses/new/", courses.create, name="course-new"),
    path("courses/<int:course_id>/settings/", courses.settings, name="course-settings"),
]

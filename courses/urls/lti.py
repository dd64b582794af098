from django.urls import path

from courses.views import lti_arrival, lti_course, lti_launch, lti_platforms

urlpatterns = [
    path("lti/login/", lti_launch.login, name="lti-login"),
    path("lti/launch/", lti_launch.launch, name="lti-launch"),
    path("lti/deep-link/", lti_launch.deep_link, name="lti-deep-link"),
    path("lti/jwks/", lti_launch.keys, name="lti-keys"),
    path("lti/arrive/<slug:state>/", lti_arrival.arrive, name="lti-arrive"),
    path("lti/platforms/", lti_platforms.platforms, name="lti-platforms"),
    path("lti/platforms/new/", lti_platforms.platform, name="lti-platform-new"),
    path("lti/platforms/<int:platform_id>/", lti_platforms.platform, name="lti-platform"),
    path("lti/platforms/keys/", lti_platforms.change_keys, name="lti-keys-change"),
    path("courses/<int:course_id>/lms/", lti_course.status, name="lms"),
    path("courses/<int:course_id>/lms/resend/", lti_course.resend, name="lms-resend"),
    path("courses/<int:course_id>/lms/sync/", lti_course.sync, name="lms-sync"),
    path("courses/<int:course_id>/lms/unlink/", lti_course.unlink, name="lms-unlink"),
]

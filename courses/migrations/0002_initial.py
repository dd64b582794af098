import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('courses', '0001_initial'),
        ('problems', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='work',
            name='variant',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='work', to='problems.storedvariant'),
        ),
        migrations.AddField(
            model_name='work',
            name='enrolment',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='work', to='courses.enrolment'),
        ),
        migrations.AddField(
            model_name='enrolment',
            name='course',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='enrolments', to='courses.course'),
        ),
        migrations.AddField(
            model_name='enrolment',
            name='user',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='enrolments', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='auditentry',
            name='student',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='audit_entries', to='courses.enrolment'),
        ),
        migrations.AddField(
            model_name='export',
            name='job',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='problems.job'),
        ),
        migrations.AddField(
            model_name='export',
            name='requested_by',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='exports', to='courses.enrolment'),
        ),
        migrations.AddField(
            model_name='exportchunk',
            name='export',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='chunks', to='courses.export'),
        ),
        migrations.AddField(
            model_name='extension',
            name='assignment',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='extensions', to='courses.assignment'),
        ),
        migrations.AddField(
            model_name='extension',
            name='enrolment',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='extensions', to='courses.enrolment'),
        ),
        migrations.AddField(
            model_name='gradecolumn',
            name='assignment',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='lms_columns', to='courses.assignment'),
        ),
        migrations.AddField(
            model_name='hint',
            name='work',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='hints', to='courses.work'),
        ),
        migrations.AddField(
            model_name='work',
            name='item',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='work', to='courses.item'),
        ),
        migrations.AddField(
            model_name='item',
            name='assignment',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='items', to='courses.assignment'),
        ),
        migrations.AddField(
            model_name='item',
            name='version',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='items', to='problems.problemversion'),
        ),
        migrations.AddField(
            model_name='joincode',
            name='course',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='join_codes', to='courses.course'),
        ),
        migrations.AddField(
            model_name='linkedcourse',
            name='course',
            field=models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='lms_link', to='courses.course'),
        ),
        migrations.AddField(
            model_name='linkedcourse',
            name='roster_job',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='problems.job'),
        ),
        migrations.AddField(
            model_name='gradecolumn',
            name='link',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='columns', to='courses.linkedcourse'),
        ),
        migrations.AddField(
            model_name='linkedmember',
            name='enrolment',
            field=models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='lms_member', to='courses.enrolment'),
        ),
        migrations.AddField(
            model_name='linkedmember',
            name='link',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='members', to='courses.linkedcourse'),
        ),
        migrations.AddField(
            model_name='onetimelink',
            name='handed_to',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='onetimelink',
            name='user',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='one_time_links', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='override',
            name='created_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='override',
            name='work',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='overrides', to='courses.work'),
        ),
        migrations.AddField(
            model_name='passback',
            name='column',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='passbacks', to='courses.gradecolumn'),
        ),
        migrations.AddField(
            model_name='passback',
            name='member',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='passbacks', to='courses.linkedmember'),
        ),
        migrations.AddConstraint(
            model_name='platform',
            constraint=models.UniqueConstraint(fields=('issuer', 'client_id'), name='platform_registered_once', violation_error_message='A platform with this issuer and client ID is already registered.'),
        ),
        migrations.AddField(
            model_name='linkedcourse',
            name='platform',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='linked_courses', to='courses.platform'),
        ),
        migrations.AddField(
            model_name='platformidentity',
            name='user',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='platform_identities', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='pool',
            name='assignment',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='pools', to='courses.assignment'),
        ),
        migrations.AddField(
            model_name='item',
            name='pool',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='items', to='courses.pool'),
        ),
        migrations.AddField(
            model_name='regrade',
            name='created_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='regrade',
            name='from_version',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='problems.problemversion'),
        ),
        migrations.AddField(
            model_name='regrade',
            name='item',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='regrades', to='courses.item'),
        ),
        migrations.AddField(
            model_name='regrade',
            name='job',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='problems.job'),
        ),
        migrations.AddField(
            model_name='regrade',
            name='to_version',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='problems.problemversion'),
        ),
        migrations.AddField(
            model_name='override',
            name='regrade',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='overrides', to='courses.regrade'),
        ),
        migrations.AddField(
            model_name='mark',
            name='regrade',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='marks', to='courses.regrade'),
        ),
        migrations.AddField(
            model_name='regradeentry',
            name='carried_variant',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='problems.storedvariant'),
        ),
        migrations.AddField(
            model_name='regradeentry',
            name='fresh_variant',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='problems.storedvariant'),
        ),
        migrations.AddField(
            model_name='regradeentry',
            name='old_variant',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='problems.storedvariant'),
        ),
        migrations.AddField(
            model_name='regradeentry',
            name='regrade',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='entries', to='courses.regrade'),
        ),
        migrations.AddField(
            model_name='regradeentry',
            name='work',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='regrade_entries', to='courses.work'),
        ),
        migrations.AddField(
            model_name='reviewrequest',
            name='resolved_by',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddField(
            model_name='reviewrequest',
            name='work',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='review_requests', to='courses.work'),
        ),
        migrations.AddField(
            model_name='section',
            name='course',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='sections', to='courses.course'),
        ),
        migrations.AddField(
            model_name='joincode',
            name='section',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='join_codes', to='courses.section'),
        ),
        migrations.AddField(
            model_name='extension',
            name='section',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.CASCADE, related_name='extensions', to='courses.section'),
        ),
        migrations.AddField(
            model_name='enrolment',
            name='section',
            field=models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='enrolments', to='courses.section'),
        ),
        migrations.AddField(
            model_name='enrolment',
            name='ta_sections',
            field=models.ManyToManyField(blank=True, related_name='tas', to='courses.section'),
        ),
        migrations.AddField(
            model_name='sitting',
            name='assignment',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='sittings', to='courses.assignment'),
        ),
        migrations.AddField(
            model_name='sitting',
            name='enrolment',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='sittings', to='courses.enrolment'),
        ),
        migrations.AddField(
            model_name='submission',
            name='variant',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='submissions', to='problems.storedvariant'),
        ),
        migrations.AddField(
            model_name='submission',
            name='work',
            field=models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.CASCADE, related_name='submissions', to='courses.work'),
        ),
        migrations.AddField(
            model_name='mark',
            name='submission',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='marks', to='courses.submission'),
        ),
        migrations.AddField(
            model_name='custody',
            name='keeper',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL),
        ),
        migrations.AddConstraint(
            model_name='hint',
            constraint=models.UniqueConstraint(fields=('work', 'round', 'step'), name='hint_is_charged_once'),
        ),
        migrations.AddIndex(
            model_name='work',
            index=models.Index(fields=['enrolment', 'item', 'cached_points'], name='work_points'),
        ),
        migrations.AddConstraint(
            model_name='work',
            constraint=models.UniqueConstraint(fields=('enrolment', 'item'), name='one_variant_for_an_item'),
        ),
        migrations.AddConstraint(
            model_name='gradecolumn',
            constraint=models.UniqueConstraint(fields=('link', 'url', 'assignment'), name='column_known_once'),
        ),
        migrations.AddConstraint(
            model_name='passback',
            constraint=models.UniqueConstraint(fields=('column', 'member'), name='one_passback_for_a_cell'),
        ),
        migrations.AddConstraint(
            model_name='linkedcourse',
            constraint=models.UniqueConstraint(fields=('platform', 'deployment_id', 'context_id'), name='context_linked_once'),
        ),
        migrations.AddConstraint(
            model_name='platformidentity',
            constraint=models.UniqueConstraint(fields=('issuer', 'subject'), name='one_account_for_a_subject'),
        ),
        migrations.AddConstraint(
            model_name='platformidentity',
            constraint=models.UniqueConstraint(fields=('issuer', 'user'), name='one_subject_for_an_account'),
        ),
        migrations.AddConstraint(
            model_name='regradeentry',
            constraint=models.UniqueConstraint(fields=('regrade', 'work'), name='work_is_regraded_once'),
        ),
        migrations.AddConstraint(
            model_name='reviewrequest',
            constraint=models.UniqueConstraint(condition=models.Q(('resolved_at', None)), fields=('work',), name='one_open_review_request'),
        ),
        migrations.AddConstraint(
            model_name='section',
            constraint=models.UniqueConstraint(fields=('course', 'name'), name='section_names_differ'),
        ),
        migrations.AddConstraint(
            model_name='extension',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('enrolment', None), ('section__isnull', False)), models.Q(('enrolment__isnull', False), ('section', None)), _connector='OR'), name='extension_for_student_or_section'),
        ),
        migrations.AddConstraint(
            model_name='extension',
            constraint=models.UniqueConstraint(fields=('assignment', 'enrolment'), name='one_extension_for_a_student'),
        ),
        migrations.AddConstraint(
            model_name='extension',
            constraint=models.UniqueConstraint(fields=('assignment', 'section'), name='one_extension_for_a_section'),
        ),
        migrations.AddConstraint(
            model_name='enrolment',
            constraint=models.UniqueConstraint(fields=('course', 'user'), name='enrolled_once'),
        ),
        migrations.AddConstraint(
            model_name='sitting',
            constraint=models.UniqueConstraint(fields=('assignment', 'enrolment'), name='one_sitting'),
        ),
        migrations.AddConstraint(
            model_name='submission',
            constraint=models.UniqueConstraint(fields=('work', 'number'), name='submission_numbers_differ'),
        ),
    ]

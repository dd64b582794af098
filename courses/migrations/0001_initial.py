import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from decimal import Decimal
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='User',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('password', models.CharField(max_length=128, verbose_name='password')),
                ('last_login', models.DateTimeField(blank=True, null=True, verbose_name='last login')),
                ('username', models.CharField(max_length=254, unique=True)),
                ('name', models.CharField(max_length=200, verbose_name='full name')),
                ('family_name', models.CharField(blank=True, max_length=200)),
                ('sort_name', models.CharField(db_index=True, editable=False, max_length=200)),
                ('email', models.EmailField(blank=True, max_length=254)),
                ('email_verified', models.BooleanField(default=False)),
                ('is_active', models.BooleanField(default=True)),
                ('is_instructor', models.BooleanField(default=False, verbose_name='may create courses and problems')),
                ('is_administrator', models.BooleanField(default=False, verbose_name='may manage the site')),
                ('date_joined', models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Assignment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=200)),
                ('instructions', models.TextField(blank=True, max_length=10000)),
                ('published_at', models.DateTimeField(blank=True, null=True)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('opens_at', models.DateTimeField(blank=True, null=True, verbose_name='opens')),
                ('due_at', models.DateTimeField(blank=True, null=True, verbose_name='due')),
                ('closes_at', models.DateTimeField(blank=True, null=True, verbose_name='closes')),
                ('time_limit', models.PositiveSmallIntegerField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1)], verbose_name='time limit (minutes)')),
                ('max_attempts', models.PositiveSmallIntegerField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1)], verbose_name='attempts for each problem')),
                ('keep', models.CharField(choices=[('best', 'The best attempt'), ('last', 'The last attempt')], default='best', max_length=4, verbose_name='score that counts')),
                ('attempt_penalty', models.PositiveSmallIntegerField(default=0, validators=[django.core.validators.MaxValueValidator(100)], verbose_name='penalty for each retry (%)')),
                ('late_penalty', models.PositiveSmallIntegerField(default=0, validators=[django.core.validators.MaxValueValidator(100)], verbose_name='late penalty (%)')),
                ('late_period', models.CharField(choices=[('once', 'Once'), ('day', 'For each day or part of one'), ('hour', 'For each hour or part of one')], default='day', max_length=4, verbose_name='apply the late penalty')),
                ('verdicts_release', models.CharField(choices=[('at once', 'At once'), ('closed', 'When the assignment closes for the student'), ('manual', 'When I release them')], default='at once', max_length=8, verbose_name='show verdicts and scores')),
                ('keys_release', models.CharField(choices=[('finished', 'When the student has full marks, has no attempts left or runs out of time'), ('closed', 'When the assignment closes for the student'), ('manual', 'When I release them'), ('never', 'Never')], default='closed', max_length=8, verbose_name='show keys')),
                ('solutions_release', models.CharField(choices=[('finished', 'When the student has full marks, has no attempts left or runs out of time'), ('closed', 'When the assignment closes for the student'), ('manual', 'When I release them'), ('never', 'Never')], default='closed', max_length=8, verbose_name='show worked solutions')),
                ('released_at', models.DateTimeField(blank=True, null=True)),
                ('require_units', models.BooleanField(default=False, verbose_name='require units in answers')),
                ('name_mistakes', models.BooleanField(default=True, verbose_name='name the likely mistake in a wrong answer')),
                ('follow_through_credit', models.PositiveSmallIntegerField(default=50, validators=[django.core.validators.MaxValueValidator(100)], verbose_name='follow-through credit (%)')),
                ('slip_credit', models.PositiveSmallIntegerField(default=0, validators=[django.core.validators.MaxValueValidator(100)], verbose_name='credit for a recognised slip (%)')),
                ('allow_hints', models.BooleanField(default=False, verbose_name='offer hints')),
                ('hint_cost', models.PositiveSmallIntegerField(default=10, validators=[django.core.validators.MaxValueValidator(100)], verbose_name='cost of each hint (%)')),
                ('allow_practice', models.BooleanField(default=False, verbose_name='allow practice on fresh variants')),
            ],
            options={
                'ordering': (models.OrderBy(models.F('due_at'), nulls_last=True), 'pk'),
            },
        ),
        migrations.CreateModel(
            name='Course',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=200)),
                ('code', models.CharField(blank=True, max_length=40)),
                ('term', models.CharField(blank=True, max_length=60)),
                ('time_zone', models.CharField(default='UTC', max_length=64)),
                ('diagram_side', models.CharField(choices=[('compression', 'Compression side (sagging above a beam)'), ('tension', 'Tension side (sagging below a beam)')], default='compression', max_length=12, verbose_name='side for moment diagrams')),
                ('archived', models.BooleanField(default=False)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='Work',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('round', models.PositiveSmallIntegerField(default=1)),
                ('cached_points', models.DecimalField(decimal_places=2, max_digits=8, null=True)),
                ('cached_late', models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name='Enrolment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('role', models.PositiveSmallIntegerField(choices=[(1, 'Student'), (2, 'Teaching assistant'), (3, 'Instructor')], default=1)),
                ('student_id', models.CharField(blank=True, max_length=100, verbose_name='student ID')),
                ('lms_username', models.CharField(blank=True, max_length=254)),
                ('roster_email', models.EmailField(blank=True, max_length=254)),
                ('is_test_student', models.BooleanField(default=False)),
                ('dropped_at', models.DateTimeField(blank=True, null=True)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='Export',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('file_name', models.CharField(max_length=200)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='ExportChunk',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('content', models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name='Extension',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('due_at', models.DateTimeField(blank=True, null=True, verbose_name='new due time')),
                ('closes_at', models.DateTimeField(blank=True, null=True, verbose_name='new closing time')),
                ('extra_attempts', models.PositiveSmallIntegerField(default=0)),
                ('extra_minutes', models.PositiveSmallIntegerField(default=0, verbose_name='extra time (minutes)')),
                ('excused', models.BooleanField(default=False, verbose_name='excuse from this assignment')),
                ('reason', models.CharField(blank=True, max_length=500)),
            ],
        ),
        migrations.CreateModel(
            name='GradeColumn',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('url', models.CharField(blank=True, max_length=1000)),
            ],
        ),
        migrations.CreateModel(
            name='Hint',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('round', models.PositiveSmallIntegerField(default=1)),
                ('step', models.PositiveSmallIntegerField()),
                ('taken_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                'ordering': ('work_id', 'round', 'step'),
            },
        ),
        migrations.CreateModel(
            name='Item',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveSmallIntegerField(default=0)),
                ('points', models.DecimalField(decimal_places=2, default=Decimal('10'), max_digits=6, validators=[django.core.validators.MinValueValidator(0)])),
            ],
            options={
                'ordering': ('position', 'pk'),
            },
        ),
        migrations.CreateModel(
            name='JoinCode',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('code', models.CharField(max_length=20, unique=True)),
            ],
        ),
        migrations.CreateModel(
            name='LaunchNonce',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('nonce', models.CharField(max_length=100, unique=True)),
                ('state', models.CharField(max_length=100, unique=True)),
                ('used', models.BooleanField(default=False)),
                ('launch', models.JSONField(null=True)),
                ('created_at', models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='LinkedCourse',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('deployment_id', models.CharField(max_length=255)),
                ('context_id', models.CharField(max_length=255)),
                ('title', models.CharField(max_length=200)),
                ('members_url', models.CharField(blank=True, max_length=1000)),
                ('line_items_url', models.CharField(blank=True, max_length=1000)),
                ('line_items_scope', models.CharField(blank=True, max_length=100)),
                ('rest_until', models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name='LinkedMember',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('subject', models.CharField(max_length=255)),
                ('role', models.PositiveSmallIntegerField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name='Mark',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('score', models.DecimalField(decimal_places=10, max_digits=11)),
                ('parts', models.JSONField()),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='OneTimeLink',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('digest', models.CharField(max_length=64, unique=True)),
                ('mailed_to', models.EmailField(blank=True, max_length=254)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('expires_at', models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name='Override',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('points', models.DecimalField(decimal_places=2, max_digits=6, null=True)),
                ('floor', models.DecimalField(decimal_places=10, max_digits=11, null=True)),
                ('reason', models.CharField(max_length=500)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Passback',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(choices=[('nothing', 'No score yet'), ('waiting', 'Waiting'), ('held', 'Held back'), ('sent', 'Sent'), ('failed', 'Failed')], default='waiting', max_length=7)),
                ('revision', models.PositiveIntegerField(default=0)),
                ('error', models.CharField(blank=True, max_length=500)),
                ('held_until', models.DateTimeField(null=True)),
                ('sent_points', models.DecimalField(decimal_places=2, max_digits=10, null=True)),
                ('sent_possible', models.DecimalField(decimal_places=2, max_digits=10, null=True)),
                ('stamped_at', models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name='Platform',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100)),
                ('issuer', models.CharField(max_length=255)),
                ('client_id', models.CharField(max_length=255, verbose_name='client ID')),
                ('deployment_ids', models.TextField(max_length=20000, verbose_name='deployment IDs')),
                ('login_url', models.CharField(max_length=1000, verbose_name='authentication request URL')),
                ('token_url', models.CharField(max_length=1000, verbose_name='access token URL')),
                ('key_set_url', models.CharField(max_length=1000, verbose_name='public key set URL')),
                ('token_audience', models.CharField(blank=True, max_length=1000)),
                ('enabled', models.BooleanField(default=True, verbose_name='accept launches and send scores')),
            ],
            options={
                'ordering': ('name',),
            },
        ),
        migrations.CreateModel(
            name='PlatformIdentity',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('issuer', models.CharField(max_length=255)),
                ('subject', models.CharField(max_length=255)),
            ],
        ),
        migrations.CreateModel(
            name='Pool',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('count', models.PositiveSmallIntegerField(validators=[django.core.validators.MinValueValidator(1)], verbose_name='how many count')),
                ('mode', models.CharField(choices=[('draw', 'Each student is dealt that many at random'), ('choose', 'Students see them all, and their best count')], default='draw', max_length=6, verbose_name='who picks')),
            ],
        ),
        migrations.CreateModel(
            name='Regrade',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('state', models.CharField(choices=[('preparing', 'Preparing'), ('previewed', 'Previewed'), ('applied', 'Applied'), ('undone', 'Undone')], default='preparing', max_length=10)),
                ('remedy', models.CharField(choices=[('remark', 'Re-mark the stored answers'), ('full credit', 'Give full credit'), ('new variant', 'Give a new variant and fresh attempts')], default='remark', max_length=12)),
                ('nobody_loses', models.BooleanField(default=True)),
                ('reason', models.CharField(blank=True, max_length=500)),
                ('undo_reason', models.CharField(blank=True, max_length=500)),
                ('basis', models.JSONField(default=dict)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('applied_at', models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name='RegradeEntry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('old_round', models.PositiveSmallIntegerField()),
                ('difference', models.CharField(blank=True, max_length=200)),
                ('marked_up_to', models.PositiveIntegerField(default=0)),
                ('before', models.DecimalField(decimal_places=2, default=0, max_digits=6)),
                ('remarked', models.DecimalField(decimal_places=2, default=0, max_digits=6)),
                ('override', models.DecimalField(decimal_places=2, max_digits=6, null=True)),
            ],
        ),
        migrations.CreateModel(
            name='ReviewRequest',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('message', models.TextField(max_length=2000)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('reply', models.TextField(blank=True, max_length=2000)),
                ('resolved_at', models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name='Section',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100)),
            ],
            options={
                'ordering': ('name',),
            },
        ),
        migrations.CreateModel(
            name='Sitting',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('started_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='Submission',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.PositiveIntegerField()),
                ('round', models.PositiveSmallIntegerField(default=1)),
                ('attempt', models.PositiveIntegerField()),
                ('hints_used', models.PositiveSmallIntegerField(default=0)),
                ('answers', models.JSONField()),
                ('received_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                'ordering': ('work_id', 'number'),
            },
        ),
        migrations.CreateModel(
            name='ToolKey',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key_id', models.CharField(max_length=64, unique=True)),
                ('private_pem', models.TextField()),
                ('public_pem', models.TextField()),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name='Custody',
            fields=[
                ('user', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, primary_key=True, related_name='custody', serialize=False, to=settings.AUTH_USER_MODEL)),
            ],
        ),
        migrations.CreateModel(
            name='AuditEntry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('action', models.CharField(max_length=40)),
                ('summary', models.TextField()),
                ('reason', models.TextField(blank=True)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('actor', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('assignment', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='audit_entries', to='courses.assignment')),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='audit_entries', to='courses.course')),
            ],
            options={
                'ordering': ('-pk',),
            },
        ),
        migrations.AddField(
            model_name='assignment',
            name='course',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='assignments', to='courses.course'),
        ),
        migrations.CreateModel(
            name='Draft',
            fields=[
                ('work', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, primary_key=True, related_name='draft', serialize=False, to='courses.work')),
                ('answers', models.JSONField()),
                ('saved_at', models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
    ]

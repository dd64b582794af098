import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('courses', '0009_replaced_drafts'),
        ('problems', '0006_earlier_texts'),
    ]

    operations = [
        migrations.AddField(
            model_name='assignment',
            name='require_method',
            field=models.BooleanField(db_default=False, default=False, verbose_name='require the method that a problem names'),
        ),
        migrations.AddField(
            model_name='assignment',
            name='working',
            field=models.CharField(choices=[('problem', 'As each problem says'), ('off', 'Off'), ('optional', 'Optional: it earns back part marks for a wrong answer'), ('required', 'Required: it carries a share of the points')], db_default='off', default='problem', max_length=8, verbose_name='shown working'),
        ),
        migrations.AddField(
            model_name='assignment',
            name='working_judged',
            field=models.CharField(choices=[('typed', 'As they are typed'), ('submitted', 'On submitting'), ('released', 'After release')], db_default='submitted', default='submitted', max_length=9, verbose_name='judge lines of working'),
        ),
        migrations.AddField(
            model_name='assignment',
            name='working_share',
            field=models.PositiveSmallIntegerField(db_default=50, default=50, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(100)], verbose_name='share for working (%)'),
        ),
        migrations.AddField(
            model_name='item',
            name='require_method',
            field=models.BooleanField(blank=True, null=True, verbose_name='require the method that it names'),
        ),
        migrations.AddField(
            model_name='item',
            name='working',
            field=models.CharField(blank=True, choices=[('problem', 'As each problem says'), ('off', 'Off'), ('optional', 'Optional: it earns back part marks for a wrong answer'), ('required', 'Required: it carries a share of the points')], db_default='', default='', max_length=8, verbose_name='shown working'),
        ),
        migrations.AddField(
            model_name='item',
            name='working_share',
            field=models.PositiveSmallIntegerField(blank=True, null=True, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(100)], verbose_name='share for working (%)'),
        ),
        migrations.AddField(
            model_name='mark',
            name='variant',
            field=models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='problems.storedvariant'),
        ),
        migrations.AddField(
            model_name='mark',
            name='working',
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name='mark',
            name='working_credit',
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name='submission',
            name='working',
            field=models.TextField(null=True),
        ),
        migrations.CreateModel(
            name='ChangedVerdict',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('line', models.PositiveSmallIntegerField()),
                ('verdict', models.CharField(blank=True, max_length=12)),
                ('reason', models.CharField(max_length=500)),
                ('created_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('created_by', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('submission', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='changed_verdicts', to='courses.submission')),
            ],
            options={
                'ordering': ('pk',),
            },
        ),
    ]

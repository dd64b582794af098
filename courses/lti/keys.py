"""This site's signing keys."""

from collections.abc import Mapping
from typing import Any

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from pylti1p3.registration import Registration

from courses.models import ToolKey


def signing_key() -> ToolKey:
    return ToolKey.objects.order_by("pk").last() or rotate()


def rotate() -> ToolKey:
    """Sign with a new key from now on. Older ones stay published, for messages still on their way."""
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    public = key.public_key().public_bytes(pem, serialization.PublicFormat.SubjectPublicKeyInfo).decode()
    return ToolKey.objects.create(
        key_id=Registration.get_jwk(public)["kid"], private_pem=private.decode(), public_pem=public
    )


def withdraw_old_keys() -> None:
    ToolKey.objects.filter(pk__lt=signing_key().pk).delete()


def key_set() -> dict[str, list[Mapping[str, Any]]]:
    signing_key()
    published = ToolKey.objects.order_by("-pk").values_list("public_pem", flat=True)
    return {"keys": [Registration.get_jwk(pem) for pem in published]}

"""What a platform's administrator needs to know about this site."""

import json
from typing import Final
from urllib.parse import urlsplit

from django.urls import reverse

SCORE_SCOPE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
COLUMNS_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem"
READ_COLUMNS_SCOPE = "https://purl.imsglobal.org/spec/lti-ags/scope/lineitem.readonly"
MEMBERS_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"


def tool_urls(site: str) -> dict[str, str]:
    routes = {"login": "lti-login", "launch": "lti-launch", "deep_link": "lti-deep-link", "keys": "lti-keys"}
    return {name: site + reverse(route) for name, route in routes.items()}


def canvas_json(site: str) -> str:
    """The configuration of a Canvas developer key."""
    urls = tool_urls(site)
    picker = {"message_type": "LtiDeepLinkingRequest", "target_link_uri": urls["deep_link"]}
    placements = [
        {
            "placement": "course_navigation",
            "message_type": "LtiResourceLinkRequest",
            "windowTarget": "_blank",
            "default": "disabled",
        },
        {"placement": "assignment_selection", **picker},
        {"placement": "link_selection", **picker},
    ]
    extension = {
        "platform": "canvas.instructure.com",
        "domain": urlsplit(site).netloc,
        "privacy_level": "public",
        "settings": {
            "text": "Kingpost",
            "selection_width": 800,
            "selection_height": 600,
            "placements": placements,
        },
    }
    configuration = {
        "title": "Kingpost",
        "description": "Randomized, automatically marked structural analysis homework",
        "oidc_initiation_url": urls["login"],
        "target_link_uri": urls["launch"],
        "public_jwk_url": urls["keys"],
        "scopes": [SCORE_SCOPE, READ_COLUMNS_SCOPE, MEMBERS_SCOPE],
        "extensions": [extension],
    }
    return json.dumps(configuration, indent=2)

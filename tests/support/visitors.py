"""A person at a site over plain HTTP, who fills in the forms that its pages hold."""

from html.parser import HTMLParser

import requests


class _Inputs(HTMLParser):
    def __init__(self):
        super().__init__()
        self.fields = {}

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag == "input" and "name" in attributes and attributes.get("type") not in ("radio", "checkbox"):
            self.fields[attributes["name"]] = attributes.get("value") or ""


def form_fields(html):
    inputs = _Inputs()
    inputs.feed(html)
    return inputs.fields


class Visitor:
    def __init__(self, url, *, cookies=None, certificate=True):
        self.url, self.session = url, requests.Session()
        self.session.trust_env = False
        self.session.verify = certificate
        self.session.cookies.update(cookies or {})

    def get(self, path):
        return self.session.get(self.url + path, timeout=90)

    def post(self, path, fields):
        headers = {"Origin": self.url}
        return self.session.post(self.url + path, fields, headers=headers, timeout=90, allow_redirects=False)

    def fill_in(self, path, fields):
        return self.post(path, {**form_fields(self.get(path).text), **fields})

    def sign_in(self, username, password):
        response = self.fill_in("/sign-in/", {"username": username, "password": password})
        assert response.status_code == 302, response.text
        return self

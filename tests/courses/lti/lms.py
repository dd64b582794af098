"""A learning platform on loopback. lti1p3platform speaks LTI; this adds HTTP and a gradebook."""

import json
import threading
from datetime import datetime
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from jwcrypto.jwk import JWK
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.membership import Context
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.response import generate_next_link
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService, NamesRoleProvisioningService

MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
LEARNER, INSTRUCTOR = [f"{MEMBERSHIP}#Learner"], [f"{MEMBERSHIP}#Instructor"]
TA = [*INSTRUCTOR, f"{MEMBERSHIP}/Instructor#TeachingAssistant"]
CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"


@cache
def key_pair(name):
    key = JWK.generate(kty="RSA", size=2048)
    return key.export_to_pem(private_key=True, password=None).decode(), key.export_to_pem().decode()


class Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, lms):
        private, public = key_pair(lms.key_name)
        self._registration = (
            Registration()
            .set_iss(lms.issuer)
            .set_client_id("kingpost")
            .set_deployment_id("1")
            .set_oidc_login_url(f"{lms.tool}/lti/login/")
            .set_launch_url(f"{lms.tool}/lti/launch/")
            .set_deeplink_launch_url(f"{lms.tool}/lti/deep-link/")
            .set_tool_key_set_url(f"{lms.tool}/lti/jwks/")
            .set_tool_key_set(lms.tool_keys)
            .set_platform_private_key(private)
            .set_platform_public_key(public)
        )

    def get_registration_by_params(self, **_):
        return self._registration


class Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, link):
        self._lti_message_hint = link

    def get_redirect(self, url):
        return url


class Message(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data, **_):
        return launch_data


class PlainRequest(Request):
    def build_metadata(self, request):
        return {"get_data": {}, "form_data": {}, **request}


class Grades(AssignmentsGradesService):
    def __init__(self, request, lms):
        super().__init__(request, lms.configuration, f"{lms.url}/columns")
        self.lms = lms

    def find_lineitems(self, **_):
        columns = [
            {"id": self.lms.column_url(link), **item["lineItem"]}
            for link, item in self.lms.links.items()
            if "lineItem" in item
        ]
        return {"content": columns, "has_next": False}

    def update_score(self, line_item_id, score):
        """As strict as Moodle: a timestamp must be at least a whole second after the last."""
        history = self.lms.scores.setdefault((line_item_id, score["userId"]), [])
        seconds = [int(datetime.fromisoformat(sent["timestamp"]).timestamp()) for sent in (*history, score)]
        if history and seconds[-1] <= seconds[-2]:
            return UpdateScoreStatus.OLD_TIMESTAMP
        history.append(score)
        return UpdateScoreStatus.SUCCESS

    find_lineitem = create_lineitem = update_lineitem = delete_lineitem = get_results = None


class Members(NamesRoleProvisioningService):
    def __init__(self, request, lms):
        super().__init__(request, lms.configuration, f"{lms.url}/members")
        self.lms = lms

    def get_member_data_page(self, page=1, limit=None):
        people = [dict(person) for person in self.lms.people.values()]
        return {"content": people[(page - 1) * limit : page * limit], "has_next": page * limit < len(people)}

    def get_context_by_id(self):
        return Context(id=self.lms.context, label="CE 301", title="Structural Analysis")


class Lms:
    issuer = "https://lms.example.edu"

    def __init__(self):
        self.tool, self.tool_keys, self.key_name, self.context = (
            "http://testserver",
            None,
            "first",
            "course-1",
        )
        self.people, self.links, self.scores, self.requests = {}, {"menu": {}}, {}, []
        # Called with each request's path and query. What it returns is answered in place of the real thing.
        self.interfere = lambda path: None
        self.port = 0
        self.start()
        self.url = f"http://127.0.0.1:{self.port}"

    def start(self):
        self.server = ThreadingHTTPServer(("127.0.0.1", self.port), Handler)
        self.server.lms, self.port = self, self.server.server_port
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()

    def stop(self):
        self.server.shutdown()
        self.server.server_close()

    @property
    def configuration(self):
        return Configuration(lms=self)

    def registration(self):
        """What an administrator enters in Kingpost."""
        urls = {"login_url": "auth", "token_url": "token", "key_set_url": "jwks"}
        names = {"name": "Sample LMS", "issuer": self.issuer, "client_id": "kingpost", "deployment_ids": "1"}
        return names | {field: f"{self.url}/{path}" for field, path in urls.items()}

    def add(self, subject, roles=LEARNER, **fields):
        self.people[subject] = {"user_id": subject, "roles": roles, "name": f"Sample {subject}", **fields}

    def column_url(self, link):
        return f"{self.url}/columns/{link}?type=1"

    def given(self, link, subject):
        return [score.get("scoreGiven") for score in self.scores.get((link, subject), [])]

    def login_url(self, subject, link):
        login = Login(None, self.configuration)
        login.set_lti_message_hint(link)
        return (login.set_deeplinking_launch_url() if link == "pick" else login).initiate_login(subject)

    def authorise(self, query, claims=None, lifetime=300):
        """The form that answers an authentication request."""
        person, link = self.people[query["login_hint"]], query["lti_message_hint"]
        message = Message(PlainRequest({"get_data": query}), self.configuration)
        message.set_user_data(person["user_id"], person["roles"], person["name"], person.get("email"))
        message.set_launch_context_claim(
            self.context, context_title="Structural Analysis", context_label="CE 301"
        )
        message.set_nrps(f"{self.url}/members?limit=2")
        item = self.links.get(link, {})
        message.set_ags(f"{self.url}/columns", self.column_url(link) if "lineItem" in item else None)
        if link == "pick":
            message.set_dl(f"{self.url}/picked", extra_data={"ticket": "7"})
        else:
            message.set_resource_link_claim(link)
            message.set_custom_parameters_claim(item.get("custom", {}))
        message.set_extra_claims({CLAIM + "lis": {"person_sourcedid": person.get("lis_person_sourcedid")}})
        message.set_extra_claims(claims or {})
        return message.set_id_token_expiration(lifetime).lti_launch()

    def take_picks(self, form):
        items = self.configuration.validate_deeplinking_resp(form)
        self.links |= {item["title"].replace(" ", "-"): item for item in items}
        return items

    def serve(self, method, target, headers, body):
        path, query = urlsplit(target).path, dict(parse_qsl(urlsplit(target).query))
        request = {"method": method, "headers": headers}
        match path.strip("/").split("/"):
            case ["course"]:
                source = escape(self.login_url(query["as"], query["link"]))
                return page(f'<iframe title="Tool" width="800" height="600" src="{source}"></iframe>')
            case ["auth"]:
                form = self.authorise(query)
                fields = "".join(
                    f'<input name="{name}" value="{form[name]}">' for name in ("state", "id_token")
                )
                script = "<script>document.forms[0].submit()</script>"
                return page(f'<form method="post" action="{form["launch_url"]}">{fields}</form>{script}')
            case ["picked"]:
                return page(f"Added {len(self.take_picks(dict(parse_qsl(body))))} links")
            case ["jwks"]:
                return 200, {}, json.dumps(self.configuration.get_jwks())
            case ["token"]:
                return 200, {}, json.dumps(self.configuration.get_access_token(dict(parse_qsl(body))))
            case ["members"]:
                numbers = {name: int(value) for name, value in query.items()}
                service = Members(PlainRequest({**request, "get_data": numbers}), self)
                response = service.handle_resp(service.handle_get_members)
                following = response.result.pop("next", None)
                links = {"Link": generate_next_link(following)} if following else {}
                return response.code, links, json.dumps(response.result)
            case ["columns"]:
                service = Grades(PlainRequest(request), self)
                return 200, {}, json.dumps(service.handle_get_lineitems().result["content"])
            case ["columns", link, "scores"]:
                assert headers["Content-Type"] == "application/vnd.ims.lis.v1.score+json"
                service = Grades(PlainRequest({**request, "json": json.loads(body)}), self)
                return service.handle_resp(service.handle_update_score, line_item_id=link).code, {}, ""
        return 404, {}, ""


def page(body):
    return 200, {"Content-Type": "text/html"}, f"<!doctype html><title>Sample LMS</title>{body}"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        lms = self.server.lms
        lms.requests.append(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        try:
            status, headers, text = lms.interfere(self.path) or lms.serve(
                self.command, self.path, self.headers, body
            )
        except Exception as error:
            status, headers, text = 400, {}, repr(error)
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(text.encode())

    do_POST = do_GET

    def log_message(self, *_):
        pass

"""The page's guards and what it writes, by plain requests to a server that the test starts."""

import tomllib
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest

from seaplume.readers.noon.layouts.sheets import MAX_FILE_BYTES
from seaplume.readers.registry import read_registry

LOG = """\
Ship,Time (UTC),Hours,Distance (nm),ME HFO consumed (t),AE MGO consumed (t)
{ship},2025-03-20 12:00,24,300,20,2
{ship},2025-03-21 12:00,24,310,21,2
"""
NOTES = "Ship,Delivery date,BDN number,Grade,Quantity delivered (t)\nTern,2025-03-19,A1,HFO,400\n"
REGISTRY = "imo,name,ship_type,gt\n9074729,M/V Pétrel,Bulk Carrier,30000\n"
PINGS = "mmsi,time_utc,lon,lat,sog\n" + "".join(
    f"211000001,2025-03-20 12:0{minute},3,5{minute},10\n" for minute in range(5)
)


class Client:
    def __init__(self, address, folder):
        self.address, self.folder = urlsplit(address), folder

    def send(self, method, page, body=None, start=None, **headers):
        given = {"Origin": f"http://{self.address.netloc}"} | headers
        path = (start or self.address.path) + page
        with closing(HTTPConnection(self.address.netloc)) as connection:
            connection.request(method, path, body, {k: v for k, v in given.items() if v})
            response = connection.getresponse()
            return response.status, response.read().decode(), response.headers

    def get(self, page, **asked):
        return self.send("GET", f"{page}?{urlencode(asked)}")[1]

    def post(self, page, form):
        status, text, headers = self.send("POST", page, urlencode(form))
        return self.send("GET", headers["Location"])[1] if status == 303 else text

    def upload(self, name, text, **headers):
        return self.send("PUT", f"upload?{urlencode({'name': name})}", text.encode(), **headers)[0]

    def files(self):
        return {path for path in self.folder.parent.rglob("*") if path.is_file()}

    def settings(self):
        return tomllib.loads((self.folder / "seaplume.toml").read_text())


@pytest.fixture
def client(app):
    """On an empty project."""
    client = Client(*app)
    for file in client.files():
        file.unlink()
    (client.folder / "seaplume.toml").write_text('# Mine.\nout = "out"\n')
    client.get("files")
    return client


def test_it_listens_on_loopback_and_lets_no_other_page_frame_it(client):
    status, _, headers = client.send("GET", "", Origin=None)
    assert (client.address.hostname, status) == ("127.0.0.1", 200)
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]


@pytest.mark.parametrize("start", ["/", "/wrong/", "/%C3%A9/"])
def test_nothing_is_served_without_the_token(client, start):
    for page in ("files", "app.css", "progress"):
        assert client.send("GET", page, start=start)[0] == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.invalid", "Origin": "http://other.invalid"},
        {"Origin": "http://other.invalid"},
        {"Origin": "null"},
        {"Origin": None},
    ],
)
def test_another_host_or_origin_changes_nothing(client, headers):
    before = client.files()
    assert client.upload("log.csv", LOG.format(ship="Tern"), **headers) == 403
    assert client.send("POST", "start", "", **headers)[0] == 403
    assert client.files() == before


@pytest.mark.parametrize("name", ["../log.csv", "a/../../log.csv", "..\\log.csv", ".git/x", ""])
def test_a_name_cannot_lead_out_of_the_project(client, name):
    before = client.files()
    assert client.upload(name, LOG.format(ship="Tern")) == 400
    assert client.upload(str(client.folder.parent / "log.csv"), LOG.format(ship="Tern")) == 400
    assert client.files() == before


def test_a_link_cannot_lead_out_of_the_project(client):
    (outside := client.folder.parent / "outside").mkdir()
    (client.folder / "noon").mkdir(exist_ok=True)
    (link := client.folder / "noon" / "link").symlink_to(outside)
    assert client.upload("link/log.csv", LOG.format(ship="Tern")) == 400
    link.unlink()
    assert list(outside.iterdir()) == []


def test_a_file_beyond_the_readers_limit_is_refused(client):
    assert client.upload("log.csv", "", **{"Content-Length": str(MAX_FILE_BYTES + 1)}) == 400
    assert "larger than 100 MB" in client.get("files")


def test_only_the_projects_inputs_can_be_shown_or_moved(client):
    assert "is not among" in client.get("sheet", file="seaplume.toml")
    assert "is not among" in client.post("move", {"file": "seaplume.toml", "kind": "set-aside"})
    client.upload("seaplume.toml", 'out = "elsewhere"')
    assert client.settings() == {"out": "out"}


def test_each_file_goes_to_the_folder_of_its_kind_and_none_is_replaced(client):
    for text in (LOG.format(ship="Tern"), NOTES, REGISTRY, PINGS, "Name,Rank\nA,Cook\n") * 2:
        assert client.upload("x.csv", text) == 204
    client.upload("x.csv", LOG.format(ship="Petrel"))
    kinds = ("noon", "bunkers", "registry", "ais")
    expected = {f"{kind}/x.csv" for kind in (*kinds, "set-aside")} | {"noon/x (2).csv"}
    found = {file.relative_to(client.folder).as_posix() for file in client.files()}
    assert found == expected | {"seaplume.toml"}
    assert client.settings() == {"out": "out"} | {kind: [kind] for kind in kinds}
    assert (client.folder / "seaplume.toml").read_text().startswith("# Mine.")

    client.post("move", {"file": str(Path("ais/x.csv")), "kind": "set-aside"})
    assert client.settings()["ais"] == []  # an empty folder would stop the build


def test_a_refused_list_of_ships_is_told_its_bad_cell(client):
    client.upload("ships.csv", REGISTRY.replace("30000", "lots"))
    assert "Line 2, &#39;lots&#39; in column gt" in client.get("files")
    client.post("move", {"file": Path("set-aside/ships.csv"), "kind": "dismissed"})
    assert "ships.csv" not in client.get("files")
    assert (client.folder / "dismissed" / "ships.csv").is_file()


def test_names_and_cells_stay_text(client):
    client.upload("{{7 + 7}} & 'a'.csv", LOG.format(ship="<b>Tern</b>"))
    assert "{{7 + 7}} &amp; &#39;a&#39;.csv" in client.get("files")
    sheet = client.get("sheet", file=Path("noon/{{7 + 7}} & 'a'.csv"))
    for page in (sheet, client.get("sheets"), client.get("ships")):
        assert "&lt;b&gt;tern" in page.lower()
        assert "<b>tern" not in page.lower()


def test_a_role_changes_the_tonnes_and_a_correction_only_its_own_file(client):
    for ship in ("Tern", "Petrel"):
        client.upload(f"{ship}/log.csv", LOG.format(ship=ship))
    tern = {"file": Path("noon/Tern/log.csv")}
    told = client.post("role", tern | {"column": "AE MGO consumed (t)", "field": "ignore"})
    assert "from 45.00 t to 41.00 t" in told
    cell = tern | {"table": 0, "row": 1, "was 4": "21", "now 4": "22", "back": "sheets"}
    sheets = client.post("correct", cell)
    assert '"n">42.00<' in sheets
    assert '"n">41.00<' in sheets
    assert "has changed since" in client.post("correct", cell)


def test_typed_particulars_are_checked_and_win_over_the_registry(client):
    client.upload("tern.csv", LOG.format(ship="Tern"))
    client.upload("petrel.csv", LOG.format(ship="Petrel"))
    client.upload("ships.csv", REGISTRY)
    assert 'name="PETREL gt" value="30000"' in client.get("ships")
    form = {"PETREL gt": "31000", "PETREL company": "=1+1", "TERN gt": "35000"}
    assert "give the IMO number too" in client.post("save_ships", form)
    refused = client.post("save_ships", form | {"TERN imo": "9000004"})
    assert "is not an IMO number" in refused
    assert 'value="35000"' in refused
    client.post("save_ships", form | {"TERN imo": "9000003"})
    assert client.settings()["registry"] == ["ships-entered.csv", "registry"]
    rows = read_registry(client.folder / "ships-entered.csv").rows["imo", "gt", "company"].rows()
    assert rows == [(9074729, 31000, "'=1+1"), (9000003, 35000, None)]


def test_a_file_that_names_no_ship_or_zone_is_given_them_alone(client):
    log = "Date,Time,Hours,HFO consumed (t)\n2025-03-20,02:00,24,20\n2025-03-21,02:00,24,21\n"
    client.upload("auk [1].csv", log)
    client.upload("skua.csv", log)
    auk = {"file": Path("noon/auk [1].csv")}
    assert "names no ship" in client.get("sheet", **auk)
    client.post("assume", auk | {"ship": 'The "Tern" II'})
    client.post("assume", auk | {"ahead_h": 9})
    assert "2025-03-19 to 2025-03-20" in client.get("sheet", **auk)
    assert "2025-03-20 to 2025-03-21" in client.get("sheet", file=Path("noon/skua.csv"))
    sheets = client.get("sheets")
    assert "THE &#34;TERN&#34; II" in sheets
    assert sheets.count("a guess") == 1

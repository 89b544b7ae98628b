"""The website, built once from a wheel with no network, and read in Chromium."""

import json
import os
import re
import subprocess
import sys
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

import labkit
from labkit._catalogue import assignments, lessons, student_files
from labkit._util.resources import course_directory
from labkit.course._notebooks import read_notebook
from labkit.course._solutions import read_solutions
from labkit.grading import Task, load_assignment
from tests.browser.harness import LAPTOP

pytest.importorskip("sphinx_book_theme", reason="the extra 'site' is not installed")

ROOT = Path(__file__).parents[2]
PHONE = {"width": 375, "height": 700}
SECRET = "a planted answer"
PLANTED = ["_course/02_press_synthesis_solved.ipynb", "_course/mechanisms/key.py", "_docs/exam/key.md"]
BUILD = """
import sys
def refuse(event, _):
    if event in ("socket.connect", "socket.getaddrinfo"):
        raise SystemExit("The build reached for the network.")
sys.addaudithook(refuse)
import labkit.cli
assert "site-packages" in labkit.__file__
labkit.cli.main(["site", "--repository", "https://me:token123@github.com/a/b", "--ref", '"><i>'])
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    home = tmp_path_factory.mktemp("website")
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", home]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(home.glob("*.whl"))) as wheel:
        wheel.extractall(home / "site-packages")
    for name in PLANTED:
        (home / "site-packages/labkit" / name).parent.mkdir(exist_ok=True)
        (home / "site-packages/labkit" / name).write_text(f"# {SECRET}", encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(home / "site-packages")}
    done = subprocess.run([sys.executable, "-c", BUILD], cwd=home, env=environment, capture_output=True)
    assert done.returncode == 0 and not done.stderr, done.stderr.decode()  # so Sphinx gave no warning
    return home / "site"


@pytest.fixture(scope="module")
def pages(site):
    paths = [path for path in site.rglob("*.html") if "_static" not in path.parts]
    return {path: BeautifulSoup(path.read_text("utf-8"), "html.parser") for path in paths}


@pytest.fixture(scope="module")
def server(site):
    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    # The site is in a folder of the server, as on most hosts.
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=site.parent)) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{running.server_port}/site/"
        running.shutdown()


@pytest.fixture
def visit(lab, site):
    """Open a page, from the disk unless `root` is given. An error or an outside request fails the test."""
    problems, context = [], lab.context.browser.new_context()
    context.set_default_timeout(60_000)
    ours = ("file:", "data:", "http://127.0.0.1:")
    context.on("request", lambda request: request.url.startswith(ours) or problems.append(request.url))
    context.on("weberror", lambda event: problems.append(event.error))
    context.on("console", lambda message: message.type == "error" and problems.append(message.text))
    page = context.new_page()

    def open_page(name, size=LAPTOP, theme="light", root=None):
        page.set_viewport_size(size)
        page.emulate_media(color_scheme=theme)
        page.goto((root or f"{site.as_uri()}/") + name)
        page.wait_for_function("!document.querySelector('.labkit-screen:empty')")
        return page

    yield open_page
    context.close()
    assert problems == []


def squeezed(text):
    return re.sub(r"""\\n|[\W_]""", "", text)


def test_every_page_and_every_public_name_is_there(site, pages):
    names = [path.stem for path in course_directory().glob("*.ipynb")] + ["gallery", "manual/readme"]
    names += [f"manual/{path.stem}" for path in (ROOT / "docs").glob("*.md")]
    assert {site / f"{name}.html" for name in names} <= pages.keys()
    for name in (ROOT / "tests/public_names.txt").read_text().split():
        module, _, last = name.rpartition(".")
        if ".lessons" not in name and site / f"api/{name}.html" not in pages:
            page = pages[site / f"api/{module}.html"]
            assert page.find(id=name) or page.select(f"article a[href$='.{last}']"), name
    assert "Parameters" in pages[site / "api/labkit.html"].find(id="labkit.Mechanism.motion").parent.text
    efficiency = pages[site / "api/labkit.linkage.html"].find(id="labkit.linkage.Efficiency.value").parent
    assert labkit.linkage.Efficiency.value.__doc__.splitlines()[0] in efficiency.text  # it has a colon
    assert "make lab" in pages[site / "manual/readme.html"].text
    gallery = pages[site / "gallery.html"]
    assert len(gallery.select(".labkit-player")) == len(labkit.examples())
    assert {link["href"] for link in gallery.select("a[download]")} >= {
        f"mechanisms/{name}.toml" for name in labkit.examples()
    }


@pytest.mark.parametrize("lesson", lessons().values(), ids=lessons())
def test_a_lesson_is_whole(site, pages, lesson):
    page, cells = pages[site / f"{lesson.path.stem}.html"].article, read_notebook(lesson.path).cells
    prose = "".join(cell.source for cell in cells if cell.cell_type == "markdown")
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", ())]
    assert len(page.select("img[alt]:not([alt=''])")) == sum("image/png" in each for each in outputs)
    assert (
        len(page.select("select"))
        == sum("in JupyterLab" in each.get("text/plain", "") for each in outputs)
        > 0
    )
    assert page.text.count("The notebook has the live sliders") == len(page.select("select")) + 1
    assert len(page.select("details:not([open]) > .no-search")) == prose.count("<details>")
    assert [each.text for each in page.select(".labkit-number")] == [
        f"({number})" for number in re.findall(r"\\tag\{(.*?)\}", prose)
    ]
    shown = "".join(text for text in page.strings if not text.find_parent(["pre", "code"]))
    assert re.findall(r".{0,20}(?:\$|\\[a-z]|\*\*|:::|\| :?--).{0,20}", shown) == []
    download, binder = (link["href"] for link in page.select(".labkit-buttons a"))
    assert (site / download).read_bytes() == lesson.path.read_bytes()
    assert binder == f"https://mybinder.org/v2/gh/a/b/%22%3E%3Ci%3E?urlpath=lab%2Ftree%2Flessons%2F{download}"


def test_links_lead_somewhere_and_nothing_is_loaded_from_outside(pages):
    anchors = {path: {each["id"] for each in page.find_all(id=True)} for path, page in pages.items()}
    broken = []
    for path, page in pages.items():
        for each in page.find_all(["a", "link", "script", "img", "option"]):
            address = urlsplit(each.get("href") or each.get("src") or each.get("value") or "")
            if address.scheme == "data" or (address.scheme and each.name == "a"):
                continue
            target = Path(os.path.normpath(path.parent / unquote(address.path))) if address.path else path
            if (
                address.netloc
                or not target.is_file()
                or address.fragment not in {"", *anchors.get(target, ())}
            ):
                broken.append((path.name, address.geturl()))
    assert broken == []


def test_no_solution_plan_or_path_of_this_machine_is_in_it(site, pages):
    files = [path for path in site.rglob("*") if path.is_file()]
    private = [SECRET, "token123", str(site.parent), str(ROOT), sys.prefix, "site-packages"]
    for path in files:
        content = path.read_bytes()
        assert [text for text in private if text.encode() in content] == [], path
    copies = {path.relative_to(site) for path in files if path.suffix in (".ipynb", ".py", ".md", ".rst")}
    assert copies == {Path(path.name) for path in student_files() if path.suffix == ".ipynb"}

    everything = squeezed("".join(page.text for page in pages.values()))
    secrets = {}
    for lesson in lessons().values():
        secrets |= read_solutions(lesson.solutions)
        if lesson.plan.exists():
            secrets[lesson.plan] = max(lesson.plan.read_text("utf-8").split("\n\n"), key=len)
    for name in assignments():
        variant = load_assignment(name).variant("t", "s1")
        for task in variant.assignment.tasks:
            is_code = isinstance(task, Task)
            secrets[name, task.name] = task._solution_for(variant.given) if is_code else task.solution
    # A one-word answer to a choice is also among its stub's options.
    telling = {name: squeezed(text) for name, text in secrets.items() if len(squeezed(text)) > 35}
    assert len(telling) > 100
    assert [name for name, text in telling.items() if text in everything] == []
    assert squeezed("stroke = ...  # m check('start.stroke', stroke)") in everything  # code would be found


def test_the_search_does_not_know_what_is_folded(site, pages):
    index = json.loads((site / "searchindex.js").read_text("utf-8").partition("(")[2].rpartition(")")[0])
    hidden = 0
    for lesson in lessons().values():
        page, number = pages[site / f"{lesson.path.stem}.html"], index["docnames"].index(lesson.path.stem)
        words = {True: [], False: []}
        for text in page.strings:
            words[bool(text.find_parent("details"))].append(text.lower())
        in_sight = " ".join(words[False])
        for word in set(re.findall(r"[a-z]{5,}", " ".join(words[True]))) & index["terms"].keys():
            if word[:4] not in in_sight:
                hidden += 1
                found = index["terms"][word]
                assert number not in (found if isinstance(found, list) else [found]), (lesson.name, word)
    assert hidden > 20


def test_an_animation_plays_and_a_setting_gives_the_texts_numbers(visit):
    player = visit("02_press_synthesis.html").locator(".labkit-player").first
    picture, menu = player.locator(".labkit-picture"), player.locator("select")
    first = picture.inner_html()
    player.get_by_role("button", name="Play").click()
    player.page.wait_for_function("document.querySelector('.labkit-scrubber').value > 5")
    player.get_by_role("button", name="Pause").click()
    moved = picture.inner_html()
    assert moved != first
    menu.select_option(label="Time ratio K = 1.3")
    player.get_by_text("coupler 80.0 mm").wait_for()
    assert picture.inner_html() != moved
    assert player.locator(".labkit-values b").all_inner_texts() == ["Time ratio K = 1.3"]
    menu.select_option(label="Time ratio K = 1.33")
    player.get_by_role("alert").get_by_text("psi_closed").wait_for()
    menu.select_option(index=0)
    player.get_by_role("alert").wait_for(state="hidden")
    assert picture.inner_html() == moved


@pytest.mark.parametrize(
    "name",
    [
        *(path.stem for path in sorted(course_directory().glob("*.ipynb"))),
        "gallery",
        "manual/grading",
        "api/labkit",
    ],
)
def test_a_page_fits_a_phone_and_each_widget_answers_its_menu(visit, name):
    page = visit(f"{name}.html", PHONE, "dark")
    page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
    page.evaluate("document.fonts.ready")
    # The theme clips what is too wide, so look for anything past the edge that cannot be scrolled to.
    too_wide = """() => [...document.querySelectorAll("article :is(math, img, table, pre, code, select, p)")]
        .filter((each) => each.getBoundingClientRect().right > innerWidth)
        .filter((each) => !each.closest(".labkit-statements, .labkit-output, [class*=scrollable-table]"))
        .map((each) => each.textContent)"""
    assert page.evaluate(too_wide) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    for player in page.locator(".labkit-player").all():
        assert player.locator(".labkit-picture path").count() > 5
        if player.locator("select").count():
            before = player.locator(".labkit-picture").inner_html()
            player.locator("select").select_option(index=1)
            player.locator("[data-revision='2']").wait_for()
            assert player.locator(".labkit-picture").inner_html() != before


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_formulas_are_set_and_ink_follows_the_theme(visit, theme):
    page = visit("00_start_here.html", theme=theme)
    assert page.evaluate("document.fonts.load('1em \"Course maths\"').then((fonts) => fonts.length)") == 1
    above, below = (each.bounding_box() for each in page.locator("mfrac").first.locator("> *").all())
    assert above["y"] + above["height"] <= below["y"]

    def brightness(selector, style):
        colour = page.locator(selector).first.evaluate(f"(each) => getComputedStyle(each).{style}")
        return int(re.search(r"\d+", colour)[0])

    for ink in ("math", ".labkit-stage", "select"):
        assert (brightness(ink, "color") > 128) == (theme == "dark")
    for paper in ("body", ".labkit-stage", "select"):
        assert (brightness(paper, "backgroundColor") > 128) == (theme == "light")


def test_the_menu_opens_on_a_phone(visit):
    page = visit("index.html", PHONE)
    page.locator(".primary-toggle:visible").click()
    page.locator("dialog[open]").get_by_role("link", name="Glossary").click()
    page.wait_for_url("**/glossary.html")


@pytest.mark.parametrize("served", [False, True])
def test_the_search_finds_lessons_and_functions(visit, server, served):
    where = server if served else None
    page = visit("index.html", root=where)
    page.locator(".search-button-field:visible").click()
    page.locator("dialog[open] input[type=search]").fill("Coriolis")
    page.keyboard.press("Enter")
    page.locator("#search-results a[href^='01_vector_loops.html']").first.wait_for()
    if served:
        page.locator("#search-results .context", has_text="Coriolis").first.wait_for()
        quoted = "Search.htmlToText('<div role=main>shown<details>folded</details></div>')"
        assert page.evaluate(quoted) == "shown"
    page = visit("search.html?q=least_base_radius", root=where)
    page.locator("#search-results a[href$='#labkit.cams.least_base_radius']").first.wait_for()

"""Every example in the README and the docs runs, and prints what the page says it prints."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def without_times(text):
    return re.sub(r'(?<= )\d+\.\d{3}(?=\s)|(?<="seconds": )[\d.e-]+', "TIME", text)


def run_python(code, namespace, page):
    if ">>>" not in code:
        exec(compile(code, page.name, "exec"), namespace)
        return
    report = []
    examples = doctest.DocTestParser().get_doctest(code, namespace, page.name, str(page), 0)
    failed = doctest.DocTestRunner(optionflags=FLAGS).run(examples, out=report.append, clear_globs=False).failed
    assert not failed, "".join(report)
    namespace.update(examples.globs)


def run_console(session):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for line, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", session, re.MULTILINE):
        done = subprocess.run(
            line, shell=True, env=environment, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
        if shown.strip():
            same = doctest.OutputChecker().check_output(without_times(shown), without_times(done.stdout), FLAGS)
            assert same, f"$ {line}\n{done.stdout}"
        else:
            assert done.returncode == 0, f"$ {line}\n{done.stdout}"


@every_page
def test_the_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "__main__"}
    for language, code in re.findall(r"^```(python|console)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
        if language == "python":
            run_python(code, namespace, page)
        else:
            run_console(code)


@every_page
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(), flags=re.DOTALL)
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", prose):
        assert (page.parent / target).exists(), target


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()] == []

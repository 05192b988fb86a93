import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

from gsviz.formats.samples import sample_names

ROOT = Path(__file__).parent.parent


def test_the_wheel_holds_everything_and_runs_from_another_folder(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        packed = set(wheel.namelist())
        wheel.extractall(tmp_path / "site")
    sources = {
        file.relative_to(ROOT).as_posix()
        for kind in ("py", "js", "css")
        for file in ROOT.glob(f"gsviz/**/*.{kind}")
    }
    at_home = [
        "app.py",
        ".streamlit/config.toml",
        *(f"sample_instances/{name}.json" for name in sample_names()),
    ]
    assert sources | {f"gsviz/_home/{name}" for name in at_home} <= packed

    script = (
        "from gsviz import cli, home; print(home.HOME); cli.main(['solve', 'thirteen', '--json'])"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    output = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True
    )
    home, answer = output.splitlines()
    assert Path(home) == tmp_path.resolve() / "site/gsviz/_home"
    assert json.loads(answer)["cost"] == 235

import shutil
import subprocess
import sys
import sysconfig

import pytest

from proofs_check import ROOT


def call(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_package_runs_outside_the_checkout(tmp_path, user_env, source):
    """Dependencies come from this environment, so nothing is downloaded."""
    clone, site = tmp_path / "clone", tmp_path / "site"
    shutil.copytree(ROOT / "src", clone / "src", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, clone)
    if source == "wheel":
        call(sys.executable, "-m", "build", "--no-isolation", cwd=clone)
        (package,) = clone.glob("dist/*.whl")
    elif shutil.which("git"):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
        for step in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "test"]):
            call("git", *step, cwd=clone)
        package = f"git+{clone.as_uri()}"
    else:
        pytest.skip("git is not installed")
    offline = ["--no-deps", "--no-build-isolation", "--no-index", "--target", site]
    call(sys.executable, "-m", "pip", "install", *offline, package)
    assert (site / "strecon" / "py.typed").exists()
    # -S keeps the editable install of the checkout out of the path.
    env = user_env | {"PYTHONPATH": f"{site}:{sysconfig.get_path('purelib')}"}
    shown = call(
        sys.executable, "-S", site / "bin/strecon", "run", "--text", "0110", env=env, cwd=site
    )
    assert "recovered  0110" in shown

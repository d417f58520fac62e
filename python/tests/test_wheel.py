import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest

import backend


@pytest.mark.skipif(sys.platform == "win32", reason="knows the layout of an environment only on POSIX")
def test_the_wheel_installs_offline_into_a_fresh_environment(tmp_path: Path) -> None:
    wheel = tmp_path / backend.build_wheel(str(tmp_path))
    venv.create(tmp_path / "fresh", symlinks=True)
    scripts = tmp_path / "fresh" / "bin"
    subprocess.run([sys.executable, "-m", "pip", "--python", scripts / "python", "install", "--quiet", "--no-index", wheel], check=True)

    def run(*command: str | Path) -> str:
        return subprocess.run(command, cwd=tmp_path, env={"PATH": ""}, check=True, stdout=subprocess.PIPE, text=True).stdout

    assert run(scripts / "python", "-c", "import nocross; print(nocross.solve([(0, 0), (3, 4), (3, 0)]).length)") == "12\n"
    assert backend.version() in run(scripts / "nocross", "--version")


@pytest.mark.parametrize(
    ("platform", "tag", "command"),
    [
        ("linux-arm64", "manylinux2014_aarch64", "nocross"),
        ("darwin-amd64", "macosx_13_0_x86_64", "nocross"),
        ("darwin-arm64", "macosx_14_0_arm64", "nocross"),
        ("windows-amd64", "win_amd64", "nocross.exe"),
    ],
)
def test_pip_takes_the_wheel_of_another_platform(tmp_path: Path, platform: str, tag: str, command: str) -> None:
    from pip._internal.models.wheel import Wheel
    from pip._internal.utils.compatibility_tags import get_supported

    name = backend.pack(tmp_path, platform, b"executable")
    assert Wheel(name).supported(get_supported(platforms=[tag]))
    assert not Wheel(name).supported(get_supported(platforms=["manylinux2014_x86_64"]))
    with zipfile.ZipFile(tmp_path / name) as wheel:
        assert {f"nocross/bin/{command}", "nocross/py.typed"} < set(wheel.namelist())

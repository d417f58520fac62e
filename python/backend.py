"""Builds wheels with the command inside. It is the build backend (PEP 517), and needs only Go.

    python backend.py FOLDER linux-amd64 darwin-arm64 ...

writes a wheel for each platform.
"""

import base64
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RELEASE = "0.1.0"

# A binary without cgo needs no C library. Go 1.26 runs on macOS 12 and later.
TAGS = {
    "linux-amd64": "manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux-arm64": "manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin-amd64": "macosx_12_0_x86_64",
    "darwin-arm64": "macosx_12_0_arm64",
    "windows-amd64": "win_amd64",
    "windows-arm64": "win_arm64",
}

METADATA = """\
Metadata-Version: 2.1
Name: nocross
Version: {version}
Summary: Proves optimal travelling-salesperson tours, and learns which constraints to post
Requires-Python: >=3.10
Provides-Extra: plot
Requires-Dist: matplotlib; extra == "plot"
Provides-Extra: datasets
Requires-Dist: pyarrow; extra == "datasets"
"""


def go(*args: str, **env: str) -> str:
    """Run Go in the repository, and return what it prints."""
    program = shutil.which(os.environ.get("GO", "go"))
    if program is None:
        sys.exit("building nocross needs Go 1.26 or later on the PATH; a wheel from `make wheel` installs without it")
    return subprocess.run([program, *args], cwd=ROOT, env=os.environ | env, check=True, stdout=subprocess.PIPE, text=True).stdout


def version() -> str:
    """The release, and in a clone the commit too, so that pip tells two builds apart."""
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        return RELEASE
    commit = subprocess.run(["git", "rev-parse", "--short", "HEAD"], cwd=ROOT, capture_output=True, text=True)
    return f"{RELEASE}+g{commit.stdout.strip()}" if commit.returncode == 0 else RELEASE


def compile_command(platform: str) -> bytes:
    """Return the command's executable for a platform, which is named as Go names it."""
    system, processor = platform.split("-")
    flags = f"-s -w -X {go('list', '-m').strip()}/internal/cli.version={version()}"
    with tempfile.TemporaryDirectory() as folder:
        binary = Path(folder, "nocross")
        go(
            "build",
            "-buildvcs=false",
            "-ldflags",
            flags,
            "-o",
            str(binary),
            "./cmd/nocross",
            GOOS=system,
            GOARCH=processor,
            CGO_ENABLED="0",
        )
        return binary.read_bytes()


def pack(folder: Path, platform: str, executable: bytes) -> str:
    """Write the wheel, and return its name."""
    info, command = f"nocross-{version()}.dist-info", "nocross/bin/nocross" + ".exe" * platform.startswith("windows")
    tags = "".join(f"Tag: py3-none-{tag}\n" for tag in TAGS[platform].split("."))
    files = {f"nocross/{path.name}": path.read_bytes() for path in sorted(ROOT.glob("python/nocross/*.*"))} | {
        command: executable,
        f"{info}/METADATA": METADATA.format(version=version()).encode(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: nocross\nRoot-Is-Purelib: false\n{tags}".encode(),
        f"{info}/entry_points.txt": b"[console_scripts]\nnocross = nocross.__main__:main\n",
    }
    record = "".join(f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    folder.mkdir(parents=True, exist_ok=True)
    wheel = folder / f"nocross-{version()}-py3-none-{TAGS[platform]}.whl"
    partial = wheel.with_suffix(".partial")
    with zipfile.ZipFile(partial, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = (0o100755 if name == command else 0o100644) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return partial.replace(wheel).name


def digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")


def build(folder: Path, platform: str) -> str:
    if platform not in TAGS:
        sys.exit(f"there is no wheel for {platform}, only for {', '.join(TAGS)}")
    return pack(folder, platform, compile_command(platform))


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Build the wheel for this machine."""
    return build(Path(wheel_directory), "-".join(go("env", "GOHOSTOS", "GOHOSTARCH").split()))


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Spare pip a build that only reads the name and version."""
    info = Path(metadata_directory, f"nocross-{version()}.dist-info")
    info.mkdir()
    (info / "METADATA").write_text(METADATA.format(version=version()))
    return info.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Archive the last commit."""
    name, info = f"nocross-{RELEASE}", METADATA.format(version=RELEASE)
    archive = Path(sdist_directory, f"{name}.tar.gz").resolve()
    options = [f"--prefix={name}/", f"--add-virtual-file={name}/PKG-INFO:{info}", f"--output={archive}"]
    subprocess.run(["git", "archive", *options, "HEAD"], cwd=ROOT, check=True)
    return archive.name


if __name__ == "__main__":
    for each in sys.argv[2:]:
        print(Path(sys.argv[1], build(Path(sys.argv[1]), each)))

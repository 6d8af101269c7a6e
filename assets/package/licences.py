"""Prints the package's copyright file: the licence of this program, and those of all that is linked into it.

The list comes from Cargo's dependency graph, and the texts from each crate's own files. Some crates hold C or C++
libraries, such as COIN-OR's, whose licences differ from the crate's. So the whole of each crate is searched.
"""

import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NOTICE_NAME = re.compile(r"(un)?licen[cs]e|copying|copyright|notice|authors", re.IGNORECASE)
UNLINKED_FOLDERS = {"tests", "benches", "examples"}

# A crate without a licence file may only name a licence whose text is in our own LICENSE.
OWN_LICENCES = {"MIT", "Apache-2.0"}

INTRODUCTION = """\
Copyright: The sudoku-transport contributors
License: MIT or Apache-2.0

This file has three parts: the program's own licence, a list of the libraries that are linked into it, and their
licences and notices. A text that several libraries share is given once.

The crates cbc-src, cgl-src, clp-src, coinutils-src and osi-src hold COIN-OR's C++ libraries, which are under the
Eclipse Public License. Their source code is available under that licence, both in those crates and from
https://github.com/coin-or. Each library's own version follows the + in the version of its crate.

The program also contains Rust's standard library, which is copyright The Rust Project Contributors, under the MIT
licence or the Apache License 2.0.
"""


@dataclass(frozen=True)
class Crate:
    name: str
    licence: str
    authors: list[str]
    repository: str | None
    folder: Path

    def notices(self) -> list[Path]:
        """The files that state a licence or a copyright, relative to the crate's folder."""
        named = (path for path in self.folder.rglob("*") if NOTICE_NAME.match(path.name) and path.is_file())
        relative = (path.relative_to(self.folder) for path in named)
        return sorted(path for path in relative if UNLINKED_FOLDERS.isdisjoint(path.parts))


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], cwd=ROOT, encoding="utf-8")


def linked_crates() -> list[Crate]:
    """Leaves out the crates that only serve the build or the tests."""
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none", "--format={p}")
    linked = {" ".join(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version=1"))["packages"]
    crates = [
        Crate(
            name=f"{package['name']} v{package['version']}",
            licence=(package["license"] or "see its files").strip(),
            authors=package["authors"],
            repository=package["repository"],
            folder=Path(package["manifest_path"]).parent,
        )
        for package in packages
    ]
    return [crate for crate in crates if crate.name in linked and crate.folder != ROOT]


def describe(crate: Crate) -> str:
    lines = [crate.name, f"Licence: {crate.licence}"]
    if crate.authors:
        lines.append(f"Authors: {', '.join(crate.authors)}")
    if crate.repository:
        lines.append(f"Source: {crate.repository}")
    if not crate.notices():
        if crate.licence not in OWN_LICENCES:
            sys.exit(f"{crate.name} has no licence file, and there is no text here for {crate.licence}")
        lines.append("It has no licence file. The text of its licence is in part 1.")
    return "\n    ".join(lines) + "\n"


def files_by_text(crates: list[Crate]) -> dict[str, list[str]]:
    files: dict[str, list[str]] = {}
    for crate in crates:
        for path in crate.notices():
            text = (crate.folder / path).read_text(encoding="utf-8", errors="replace").strip("\n")
            files.setdefault(text, []).append(f"{crate.name}: {path}")
    return files


def heading(title: str, rule: str) -> str:
    return f"{rule * 80}\n{title}\n{rule * 80}\n"


def main() -> None:
    crates = linked_crates()
    parts = [INTRODUCTION, heading("1. This program", "="), (ROOT / "LICENSE").read_text(encoding="utf-8")]
    parts.append(heading("2. The linked libraries", "="))
    parts.extend(describe(crate) for crate in crates)
    parts.append(heading("3. Their licences and notices", "="))
    for text, files in files_by_text(crates).items():
        parts.extend([heading("\n".join(files), "-"), text + "\n"])
    sys.stdout.buffer.write("\n".join(parts).encode())


if __name__ == "__main__":
    main()

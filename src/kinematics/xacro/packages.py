"""Resolves xacro's `$(find PACKAGE)` without ROS, among the folders around the robot's file."""

import os
from pathlib import Path
from xml.etree import ElementTree


def _name_in(manifest: Path) -> str | None:
    if not os.path.isfile(manifest):
        return None
    return ElementTree.parse(manifest).findtext("name", "").strip()


def get_package_share_directory(name: str) -> str:
    for folder in Path(os.environ["ALLROOTS_XACRO_FILE"]).parents:
        for package in [folder, folder / name, *sorted(folder.glob(f"*/{name}"))]:
            if _name_in(package / "package.xml") == name:
                return str(package)
    raise LookupError(
        f"the package `{name}` is not found: put it beside this file's package, or source your "
        "ROS workspace"
    )

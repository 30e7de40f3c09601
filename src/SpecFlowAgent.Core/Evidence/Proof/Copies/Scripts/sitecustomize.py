"""Loaded into every Python process of a run in the scratch copy.

An editable install leads to the original's source. This aims such imports at the copy.
"""

import importlib.machinery
import importlib.util
import os
import sys

ORIGINAL = os.environ.get("SPEC_PROOF_ORIGINAL")
COPY = os.environ.get("SPEC_PROOF_COPY")


def in_copy(path):
    """Where a source path of the original is in the copy; any other path as it is."""
    real = os.path.realpath(path)
    is_in_original = real == ORIGINAL or real.startswith(ORIGINAL + os.sep)
    is_installed = "site-packages" in real or real.startswith(os.path.realpath(sys.base_prefix) + os.sep + "lib")
    return COPY + real[len(ORIGINAL) :] if is_in_original and not is_installed else path


class CopyFinder:
    """Asks the other finders, and moves their answer to the copy."""

    @classmethod
    def find_spec(cls, name, path=None, target=None):
        others = [finder for finder in sys.meta_path[sys.meta_path.index(cls) + 1 :] if hasattr(finder, "find_spec")]
        spec = next(filter(None, (finder.find_spec(name, path, target) for finder in others)), None)
        if spec is None or not spec.has_location or in_copy(spec.origin) == spec.origin:
            return spec
        if not os.path.exists(in_copy(spec.origin)):
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        return importlib.util.spec_from_file_location(name, in_copy(spec.origin))


def run_hidden_sitecustomize():
    here = os.path.dirname(os.path.abspath(__file__))
    elsewhere = [folder for folder in sys.path if os.path.abspath(folder) != here]
    spec = importlib.machinery.PathFinder.find_spec("sitecustomize", elsewhere)
    if spec is not None:
        spec.loader.exec_module(importlib.util.module_from_spec(spec))


run_hidden_sitecustomize()
if ORIGINAL and COPY:
    sys.path[:] = [in_copy(folder) if os.path.isabs(folder) else folder for folder in sys.path]
    sys.meta_path.insert(0, CopyFinder)

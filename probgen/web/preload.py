"""Imported before a worker takes its first task, so that no student waits for a solver to load."""

import gc
import pkgutil
from importlib import import_module

import_module("probgen.web.tasks")
import_module("probgen.authoring")
for _name in ("signals", "numeric", "answers", "figures", "problems"):
    for _module in pkgutil.walk_packages(import_module(f"probgen.{_name}").__path__, f"probgen.{_name}."):
        import_module(_module.name)
gc.freeze()  # forked workers then share these pages of memory

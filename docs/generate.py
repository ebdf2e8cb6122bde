"""Writes the two pages that come from the bank: python docs/generate.py"""

import ast
import inspect
from collections import defaultdict
from importlib import import_module
from pathlib import Path

from probgen import authoring
from probgen.problems.bank import Bank, Entry

BANK = Bank()
SEEDS = range(4)


def catalogue() -> str:
    lines = [
        "# Catalogue",
        "",
        "Every built-in template, with its givens, its parts and one drawn example. A given in brackets is optional.",
        "A drawn problem may ask only some of the parts; with `--given` it asks all that apply.",
        "`probgen show CODE --solution` opens an example. `python docs/generate.py` writes this page.",
        "",
        "| Topic | Templates |",
        "| --- | --- |",
    ]
    topics = BANK.topics()
    lines += [f"| [`{topic}`](#{topic}): {title} | {len(BANK.select([topic]))} |" for topic, title in topics.items()]
    for topic in topics:
        lines += ["", f"## {topic}"]
        for entry in BANK.select([topic]):
            lines += ["", *_template(entry)]
    return "\n".join(lines) + "\n"


def _template(entry: Entry) -> list[str]:
    drawn = [BANK.draw(entry.id, level, seed) for level in entry.levels for seed in SEEDS]
    typed = [BANK.solve(entry.id, problem.givens) for problem in drawn]
    parts = {part.name: part.kind for problem in (*typed, *drawn) for part in problem.parts}
    example = drawn[len(SEEDS)]
    lines = [f"### {entry.id}", "", f"{entry.title}.", ""]
    for given in BANK.givens_of(entry.id):
        lines.append(f"- Given `{given.name if given.required else f'[{given.name}]'}`: {_escaped(given.description)}")
    lines.append(f"- Parts: {', '.join(f'`{name}` ({kind})' for name, kind in parts.items())}")
    lines += ["", "```text", f"example {example.code}"]
    lines += [f"  given   {name} = {text}" for name, text in example.givens.items()]
    lines += [f"  answer  {part.name} = {part.answer}" for part in example.parts]
    return [*lines, "```"]


def _escaped(text: str) -> str:
    return "".join(f"\\{character}" if character in "*_<|" else character for character in text)


def authoring_names() -> dict[str, set[str]]:
    """All that `probgen.authoring` offers, and all else of probgen's that a built-in template imports."""
    names = defaultdict(set, {"probgen.authoring": set(authoring.__all__)})
    for entry in BANK.entries():
        tree = ast.parse(entry.path.read_text(encoding="utf-8"))
        attributes = [node for node in ast.walk(tree) if isinstance(node, ast.Attribute)]
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and (module := node.module or "").startswith("probgen"):
                for alias in node.names:
                    if inspect.ismodule(getattr(import_module(module), alias.name)):
                        local = alias.asname or alias.name
                        used = {a.attr for a in attributes if isinstance(a.value, ast.Name) and a.value.id == local}
                        names[f"{module}.{alias.name}"] |= used
                    else:
                        names[module].add(alias.name)
    return names


def reference() -> str:
    lines = [
        "# Authoring reference",
        "",
        "The names that a template can rely on from release to release: those that the built-in bank uses, with the",
        "public methods of the classes among them. Their docstrings say more. Start with",
        "[Writing a template](writing-a-template.md). `python docs/generate.py` writes this page.",
        "",
        "| Module | What it holds | Names |",
        "| --- | --- | --- |",
    ]
    for module, names in sorted(authoring_names().items()):
        summary = " ".join((import_module(module).__doc__ or "").split("\n\n")[0].split())
        listed = ", ".join(f"`{name}`" for name in sorted(names))
        lines.append(f"| `{module}` | {_escaped(summary)} | {listed} |")
    return "\n".join(lines) + "\n"


def pages() -> dict[str, str]:
    for entry in BANK.entries():
        BANK.givens_of(entry.id)  # loads the template, and so the modules that it imports
    return {"catalogue.md": catalogue(), "authoring-reference.md": reference()}


if __name__ == "__main__":
    for name, page in pages().items():
        Path(__file__).with_name(name).write_text(page, encoding="utf-8", newline="\n")

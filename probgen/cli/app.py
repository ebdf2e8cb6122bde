"""The commands, in the order that --help lists them."""

import typer

from probgen.cli import check, compare, export, grade, listing, new, practice, serve, show, verify, worksheet

app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)

# An answer may start with a minus sign, which must not be taken for an option.
TAKES_ANSWERS = {"ignore_unknown_options": True}


@app.callback()
def probgen() -> None:
    """Signals-and-systems problems: make worksheets, check answers, grade a class."""


app.command("list")(listing.list_templates)
app.command("show")(show.show)
app.command("worksheet")(worksheet.worksheet)
app.command("check", context_settings=TAKES_ANSWERS)(check.check)
app.command("compare", context_settings=TAKES_ANSWERS)(compare.compare)
app.command("grade")(grade.grade)
app.command("practice")(practice.practice)
app.command("serve")(serve.serve)
app.command("new")(new.new)
app.command("verify")(verify.verify)
app.add_typer(export.app, name="export")

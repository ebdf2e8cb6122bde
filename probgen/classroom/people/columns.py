"""What the columns that say who a student is are called, in rosters, forms and tables of answers."""

import re
from collections.abc import Sequence

from probgen.classroom.files.tables import title_key

# Titles as title_key gives them, the most telling first.
TITLES = {
    "id": "sisuserid sisid orgdefinedid studentid idnumber studentidnumber studentnumber studentno universityid "
    "matriculationnumber matricnumber matricno matrikelnummer idnummer numerodidentification numerodeid matricula "
    "rollnumber rollno registrationnumber candidatenumber sid uid uin id userid 学号",
    "login": "sisloginid username login loginid loginname netid user anmeldename benutzername nomdutilisateur",
    "email": "emailaddress email studentemail mail emailid emailadresse adressedecourriel courriel adresseemail "
    "direcciondecorreo direcciondecorreoelectronico correoelectronico correo",
    "name": "name fullname studentname nombrecompleto nomcomplet vollstandigername 姓名",
    "first": "firstname givenname givennames forename first vorname prenom nombre",
    "last": "lastname surname familyname last nachname nom nomdefamille apellidos apellido",
    "student": "student",  # an id in a table of answers, a name in a roster that has ids elsewhere
}
IDENTIFYING = ("id", "login", "email", "student")
_RANKED = {title: (role, rank) for role, titles in TITLES.items() for rank, title in enumerate(titles.split())}
_OTHER_THINGS = frozenset(
    [
        "section",
        "course",
        "class",
        "group",
        "team",
        "response",
        "submission",
        "question",
        "assignment",
        "attempt",
        "integration",
        "instructor",
        "teacher",
        "advisor",
        "parent",
        "last",
        "points",
        "feedback",
    ]
)
_ASKING = re.compile(r"^(?:please)?(?:whatis|enter|type)?your")


def role_of(title: str) -> tuple[str, int] | None:
    """What a column holds, and how far down the list its title is. A form may ask "What is your student ID?"."""
    without_remark = re.sub(r"\(.*\)", "", title)
    if found := _RANKED.get(_ASKING.sub("", title_key(without_remark))):
        return found
    # The last resort is a short title with the word in it, such as "Campus ID" or "University e-mail".
    words = re.findall(r"[^\W_]+", without_remark.lower().replace("e-mail", "email"))
    if len(words) > 6 or _OTHER_THINGS.intersection(words) or any(word[0].isdigit() for word in words):
        return None
    return next(((role, len(_RANKED)) for role in ("email", "login", "id") if role in words), None)


def person_columns(header: Sequence[str]) -> dict[str, int]:
    """The best column for each role that the header has."""
    ranked = sorted((found[1], column, found[0]) for column, title in enumerate(header) if (found := role_of(title)))
    columns: dict[str, int] = {}
    for _, column, role in ranked:
        columns.setdefault(role, column)
    return columns

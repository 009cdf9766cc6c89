"""Print `snapshot.json`: `python record.py DOCS`, with a release installed and DOCS the folder of its manual.

The snapshot is that of commit 58f2046. It records a release, so it is never written again from later code.
"""

import json
import re
import sys
import tempfile
from pathlib import Path


def words_in_code(manual):
    """Every word that the manual sets as code."""
    text = "\n".join(page.read_text(encoding="utf-8") for page in manual.glob("*.md"))
    return set(re.findall(r"\w+", " ".join(re.findall(r"(?s:```.*?```)|`[^`\n]+`", text))))


def snapshot(manual, scratch):
    from surface import Surface

    from anchor_bim.checks.catalog.steels import GRADES
    from anchor_bim.readers.load_table.columns import ROLES
    from anchor_bim.readers.products import product_files
    from anchor_bim.readers.property_sets import input_names

    surface, shown = Surface(scratch), {"", *words_in_code(manual)}
    return {
        "signatures": {
            name: " ".join(item for item in listed if "=" not in item or item.strip("*").partition("=")[0] in shown)
            for name, listed in sorted(surface.signatures.items())
        },
        "facts": {
            topic: sorted(fact for fact, word in facts.items() if word in shown)
            for topic, facts in sorted(surface.facts.items())
        },
        "products": list(product_files()),
        "grades": list(GRADES),
        "load table columns": list(ROLES),
        "input properties": dict(input_names()),
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print(json.dumps(snapshot(Path(sys.argv[1]), Path(folder)), indent=1))

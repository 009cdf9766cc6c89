"""What the names in a model suggest about the anchors, where the user has not said: a product, a structural steel."""

from typing import cast

from anchor_bim.checks.catalog.from_product import size_at
from anchor_bim.checks.catalog.steels import BAR_GRADES, GENERAL_GRADES, GRADES
from anchor_bim.checks.data.connection import all_keys
from anchor_bim.checks.data.needs import MECHANICAL
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.origin import Fact, Origin
from anchor_bim.checks.data.product import Product
from anchor_bim.checks.data.units import STRESS
from anchor_bim.measured import Element, FoundConnection
from anchor_bim.readers.connection import Facts
from anchor_bim.readers.products import Catalog, is_packaged
from anchor_bim.readers.project import Project

_HEADED = {"headed", "stud"}


def _text(element: Element) -> str:
    return ", ".join(filter(None, dict.fromkeys((element.name, element.type_name, element.material))))


def _named_products(found: FoundConnection, method: str, catalog: Catalog) -> tuple[tuple[Product, ...], str]:
    """The products that every anchor is named after, or else the plate; and that name."""
    for elements in ([anchor.element for anchor in found.anchors], [found.plate] if found.plate else []):
        named = [catalog.named_in(text, method) for text in dict.fromkeys(map(_text, elements))]
        if named and named[0] and all(other == named[0] for other in named):
            return named[0], _text(elements[0])
    return (), ""


def _is_typed_instead(facts: Facts, product: Product) -> bool:
    """Whether the product's data leave out this size, and the user has given strengths instead."""
    diameter, h_ef = facts.get("anchor.diameter"), facts.get("anchor.h_ef")
    if not diameter or not h_ef or size_at(product, cast(float, diameter.value), cast(float, h_ef.value)):
        return False
    return any(
        facts[dotted].origin.is_given for dotted, key in all_keys().items() if key.rates_anchor and dotted in facts
    )


def name_product(facts: Facts, project: Project, found: FoundConnection) -> list[Note]:
    """Set the product that the model names, and note it. It beats a default that is another packaged one."""
    defaults, present = project.defaults, facts.get("anchor.product")
    if "method" not in facts or (present and present is not defaults.get("anchor.product")):
        return []
    products, name = _named_products(found, str(facts["method"].value), project.catalog)
    default = cast(Product, present.value) if present else None
    if not products or default in products:
        return []
    product, key = products[0], ("anchor.product",)
    if text := _why_not_taken(facts, defaults, product, name):
        return [Note("product.named_not_used", "assumed", text, rests_on=key)]
    if "anchor.type" in facts and facts["anchor.type"].value != product.values["anchor.type"]:
        del facts["anchor.type"]
    facts["anchor.product"] = Fact(product, Origin("inferred", f'name "{name}"'))
    text = f'The anchors are taken as {product.name}, as "{name}" says.'
    return [Note("product.named", "assumed", text, "A rule can set another `product`.", rests_on=key)]


def _why_not_taken(facts: Facts, defaults: Facts, product: Product, name: str) -> str:
    """The reason, if there is one, why the product that the model names gives way to other inputs."""
    default = cast(Product, facts["anchor.product"].value) if "anchor.product" in facts else None
    own_type, other_type = product.values["anchor.type"], facts.get("anchor.type")
    if default and not is_packaged(default) and default.values["anchor.type"] == own_type:
        return f'The model calls the anchors "{name}"; they are checked as {default.name}, the default.'
    if not default and _is_typed_instead(facts, product):
        return f'"{name}" names the product {product.id}, whose data lack this size, so only the given values are used.'
    if other_type is None or other_type.value == own_type or other_type is defaults.get("anchor.type"):
        return ""
    if {other_type.value, own_type} == _HEADED and not other_type.origin.is_given:
        return ""
    return f'"{name}" names the product {product.id}, which is not used, as the anchors are {other_type.value}.'


def name_bars(facts: Facts, defaults: Facts, found: FoundConnection) -> None:
    """Take adhesive anchors as reinforcing bars where the model draws or grades them so, whatever the default steel."""
    product = cast(Product, facts["anchor.product"].value).values if "anchor.product" in facts else {}
    anchor_type = facts["anchor.type"].value if "anchor.type" in facts else product.get("anchor.type")
    given = (
        facts[key] for key in ("anchor.steel", "anchor.bar") if facts.get(key) is not defaults.get(key) and key in facts
    )
    if anchor_type != "adhesive" or any(fact.origin.is_given for fact in given):
        return
    grade = found.facts.get("anchor.steel")
    if any(anchor.element.ifc_class == "IfcReinforcingBar" for anchor in found.anchors):
        facts["anchor.bar"] = Fact(True, Origin("inferred", "class IfcReinforcingBar"))
    elif grade and grade.value in BAR_GRADES:
        facts["anchor.bar"] = Fact(True, Origin("inferred", grade.origin.detail))


def is_general_steel(dotted: str, fact: Fact) -> bool:
    """Whether a fact is a grade that exporters give to any steel part, whatever the anchor is made of."""
    return dotted == "anchor.steel" and fact.value in GENERAL_GRADES


def name_steel(facts: Facts, defaults: Facts, grade: Fact) -> list[Note]:
    """Use a general grade where no other is given, and in place of a stronger default; never to gain strength."""
    key = ("anchor.steel",)
    strengths = (dotted for dotted in all_keys()["anchor.steel"].replaces if all_keys()[dotted].kind == STRESS)
    given = {dotted: facts[dotted] for dotted in (*key, *strengths) if dotted in facts}
    product = cast(Product, facts["anchor.product"].value).values if "anchor.product" in facts else {}
    anchor_type = facts["anchor.type"].value if "anchor.type" in facts else product.get("anchor.type")
    has_own_steel = anchor_type in MECHANICAL or "anchor.f_uta" in product
    if has_own_steel or any(fact is not defaults.get(dotted) for dotted, fact in given.items()):
        return []
    said = f"The model gives the anchors the steel {grade.value} ({grade.origin.detail})"
    if given and strength_of(given.get("anchor.f_uta") or given.get("anchor.steel")) <= strength_of(grade):
        text = f"{said}; the default, which is no stronger, is used."
        return [Note("survey.general_steel_not_used", "assumed", text, rests_on=key)]
    for dotted in given:
        del facts[dotted]
    facts["anchor.steel"] = grade
    replaced = ", in place of the stronger default" if given else ""
    remedy = "If that is only the exporter's default, set `steel` in a rule."
    return [Note("survey.general_steel", "assumed", f"{said}, which is used{replaced}.", remedy, rests_on=key)]


def strength_of(fact: Fact | None) -> float:
    """A given strength, or the tensile strength of a given steel grade; 0 for none."""
    value = fact.value if fact else 0.0
    return GRADES[value][0].f_uta if isinstance(value, str) else cast(float, value)

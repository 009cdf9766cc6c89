"""Materials and partial factors (Table 4.1), which all the modes share."""

from anchor_bim.checks.data.needs import CAST_IN
from anchor_bim.checks.data.notes import Note
from anchor_bim.checks.data.units import FORCE, STRESS
from anchor_bim.checks.data.wording import label_of
from anchor_bim.checks.en1992.bounds import INSTALLATION
from anchor_bim.checks.engine.job import Job, Missing
from anchor_bim.checks.engine.terms import Term, constant, given, greatest, least, step

TABLE = "Table 4.1"
_GAMMA_INST = {1: 1.0, 2: 1.2, 3: 1.4}


def f_ck(job: Job) -> Term:
    """The cylinder strength, of which the equations use at most 60 MPa."""
    return given("f_ck", min(job.need("concrete.strength"), 60.0), STRESS, "cylinder strength")


def d(job: Job) -> Term:
    """The diameter."""
    return job.input("anchor.diameter", "d")


def in_earthquake(job: Job) -> bool:
    """Whether the seismic cases are being checked. They are checked apart from the others."""
    return bool(job.cases.seismic.any())


def is_cracked(job: Job) -> bool:
    """Whether the concrete is cracked, as any is under earthquake, 9.2."""
    return job.concrete.cracked or in_earthquake(job)


def seismic_value(job: Job, name: str, symbol: str) -> Term | None:
    """The ETA's value for the seismic performance category. None where the static one is used."""
    if not in_earthquake(job):
        return None
    dotted = f"anchor.{name}"
    if getattr(job.anchor, name) is not None:
        if name in ("N_p_eq", "tau_eq") and float(f_ck(job)) < 20:
            text = (
                f"The {label_of(dotted)} is taken to be for C20/25, and is reduced in proportion to the weaker "
                "concrete."
            )
            job.note(Note("en.seismic_value_reduced", "assumed", text, about=(dotted,)))
            return job.input(dotted, symbol) * f_ck(job) / constant(20, STRESS)
        return job.input(dotted, symbol)
    if job.anchor_type in CAST_IN:
        text = "The steel and the heads of cast-in fasteners keep their static resistances under earthquake."
        job.note(Note("en.cast_in_seismic", "convention", text))
    else:
        text = f"{symbol.replace('_', ',').replace(',', '_', 1)} under earthquake is unknown."
        remedy = f"Set `{name}` under [anchor] to the ETA's value for the performance category."
        job.note(Note("en.seismic_data", "blocks", text, remedy, (dotted,)))
    return None


def qualified(job: Job, static: Term, name: str, symbol: str) -> Term:
    """A static value, or under earthquake the lesser of it and the ETA's seismic one."""
    seismic = seismic_value(job, name, f"{symbol}_eq")
    return static if seismic is None else step(f"{symbol}_seis", least(seismic, static), static.dimension, "C.5")


def first_given(job: Job, *names: str) -> str | None:
    """The one to use of several anchor keys that say the same. The user's beats the product's."""
    present = [name for name in names if getattr(job.inputs.anchor, name) is not None]
    return min(present, key=lambda name: is_from_product(job, name), default=None)


def is_from_product(job: Job, name: str) -> bool:
    """Whether this anchor key was filled in from a product file."""
    origin = job.inputs.origins.get(f"anchor.{name}")
    return origin is not None and origin.kind == "product"


def by_cracking(job: Job, symbol: str, cracked: float, uncracked: float, clause: str) -> Term:
    """A factor with one value for cracked and one for uncracked concrete."""
    value, note = (cracked, "cracked") if is_cracked(job) else (uncracked, "uncracked")
    return given(symbol, value, note=note, clause=clause)


def gamma_c(job: Job) -> Term:
    """The partial factor for concrete, before the installation safety."""
    return given("gamma_c", job.connection.factors.gamma_Mc or 1.5, note="concrete", clause=TABLE)


def gamma_Mc(job: Job, *, tension: bool, bond: bool = False) -> Term:
    """The partial factor for concrete failure. Only post-installed fasteners in tension have gamma_inst in it."""
    if tension and job.anchor_type not in CAST_IN:
        category = (job.anchor.bond_category if bond else None) or job.anchor.category
        if category is None and job.connection.factors.gamma_Mc is not None:
            text = "The given gamma_Mc is taken to include gamma_inst."
            remedy = "Set `category` under [anchor] if it does not."
            job.note(Note("en.gamma_inst_included", "assumed", text, remedy, ("anchor.category",)))
        elif category or INSTALLATION.use(job):
            gamma_inst = given("gamma_inst", _GAMMA_INST[category or 3], note="installation safety", clause=TABLE)
            return step("gamma_Mc", gamma_c(job) * gamma_inst, clause=TABLE)
    return given("gamma_Mc", float(gamma_c(job)), note="concrete failure", clause=TABLE)


def gamma_Ms(job: Job, *, tension: bool) -> Term:
    """The partial factor for steel failure."""
    name = "gamma_Ms_N" if tension else "gamma_Ms_V"
    if getattr(job.connection.factors, name) is not None:
        return job.input(f"factors.{name}")
    if job.anchor.f_uta is None and (job.anchor.N_sa if tension else job.anchor.V_sa):
        text = "The partial factor of the steel is unknown."
        remedy = f"Set `{name}` under [factors] from the ETA, or `steel`."
        raise Missing(Note("en.gamma_Ms_unknown", "blocks", text, remedy, (f"factors.{name}", "anchor.steel")))
    f_uk, f_yk = job.input("anchor.f_uta", "f_uk"), job.input("anchor.f_ya", "f_yk")
    if tension:
        return step(name, greatest(1.2 * f_uk / f_yk, 1.4), clause=TABLE)
    if float(f_uk) <= 800.01 and float(f_yk) <= 0.80001 * float(f_uk):
        return step(name, greatest(f_uk / f_yk, 1.25), clause=TABLE)
    return given(name, 1.5, note="f_uk above 800 MPa or f_yk above 0.8 f_uk", clause=TABLE)


def design(characteristic: Term, gamma: Term) -> Term:
    """The design resistance R_k / gamma_M."""
    return step(characteristic.symbol.replace("_Rk", "_Rd"), characteristic / gamma, FORCE, characteristic.clause)

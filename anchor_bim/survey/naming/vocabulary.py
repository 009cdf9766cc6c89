"""What names and materials call things, in the common languages. Patterns match the result of `searchable`."""

import re


def _any(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns))


ANCHOR = _any(
    r"anchor(?!age|ing)|(?<!\bt)(?<!ver)anker|ancrage|anclaje|ancoraggio|ancorante|chumbador|tirafond|kotw|kotv",
    r"ankkuri|ankar|ankraj|анкер|锚|錨|地脚|アンカー|앵커|d(?:ü|ue)bel|cheville|kopfbolzen|peruspult",
    r"hold(?:ing)?.?down.?bolt|\bh\.?d\.? ?bolt|foundation.?bolt|\b[jl].?bolt|f ?1554|kwik.?bolt",
    r"\bhit.?(?:hy|re|v|z)\b|(?:lifting|threaded|cast.in|fixing).(?:insert|socket)|ferrule|schroefhuls|gewindeh(?:ü|ue)lse",
)
ANCHOR_FITTING = _any(
    r"plate|plaat|platte|plaque|platine|placa|piastra|\bnuts?\b|washer|moer|mutter|scheibe|\bring|template|chair",
    r"\bhole|pocket|recess|void|\bpoint|sleeve(?! anchor)|block|bracket|grout",
)
"""With an anchor word: something that belongs to an anchor."""
INSERT = _any(r"lift|hijs|transport|levage|izaje|kugelkopf|socket|insert|ferrule|huls|h(?:ü|ue)lse|douille")
CAST_IN = _any(r"halfen|jordahl|cast.?in(?!.?(?:place|situ))|ingiet|instort|einbauteil|\bembed")
CHANNEL = _any(
    r"(?:anchor|cast.?in|embed\w*|insert).?(?:channel|rail\b)",
    r"(?:anker|halfen|jordahl).?(?:schiene|rail|skena)|rail d.ancrage",
    r"\b(?:h[tz]a|j[txz]a)(?:.?(?:ce|ps|[kw]))?.?\d\d|\bhac.?(?:[cvt].?)*\d\d|halfen.{0,6}\d\d/\d\d|预埋槽|槽式预埋",
)
FORMER = _any(r"recess|former|pocket|aussparung|sparing|r[ée]servation|nail(?:ing)?.?plate|nagelteller|magnet")
"""What keeps the concrete away from the top of a lifting anchor or a socket."""
WOOD_SCREW = _any(
    r"\b(?:lag|coach|wood|timber).?(?:screw|bolt)|holz(?:bau)?schraube|hout(?:draad|schroef)|vis [àa] bois"
)
REINFORCEMENT = _any(
    r"re-?bar|reinforc|wapening|bewehrung|armatur|armadura|armering|арматур|钢筋|鉄筋|stirrup|starter|\bb ?500|a ?615",
    r"betonsta[ha]l|\bdowel|\bstek(?:ken|eind)?\b|steckeisen",
)
DRAIN = _any(
    r"\bdrain|rain.?water|down.?(?:pipe|spout)|\brwp\b|\bhwa\b|(?:hemel|regen)water|regenpijp|afvoer|fallrohr|ablauf",
    r"descente|bajante|pluvial|stuprör|nedløp|водосто|雨水",
)
NOT_ANCHOR = _any(
    REINFORCEMENT.pattern,
    DRAIN.pattern,
    r"tendon|strand|\bducts?\b|conduit|\bpipe|\bbuis|\brohr|(?:h(?:ü|ue)ll|well|leer)rohr|tuyau|tuber[ií]a|\bgaine?\b|\bvaina|sleeve|\bpiles?\b",
    r"micropile|\bpaal|pfahl|\bpieu|railing|handrail|guardrail|balust|gel(?:ä|ae)nder|leuning|garde.corps|barandilla",
    r"ladder|bollard|fence|form.?tie|earthing|grounding",
)
BRACE = _any(
    r"\bbrac(?:e|es|ing)\b|sag.?rod|(?:wind|dach|wand)verband|zugstab|zugstange|trekstang|contrevent|arriostr|controvent",
)
WELD = _any(r"(?:fillet |butt |plug )?\bwelds?\b|schwei(?:ss|ß)naht|\blas(?:naad)?\b|soudure|soldadura|saldatura|焊缝")
STUD = _any(ANCHOR.pattern, r"\bstud|bolzen|deuvel|goujon|\bbolt")
FILLER = _any(
    r"plug|nylon|polyamid|plastic|kunststof|mort[ae]r|m(?:o|ö|oe)rtel|grout|resin|epox|adhesive|\bhit.?(?:hy|re)"
)
"""What lies between a rod and the concrete, if it names a part of its own."""
THREADED = _any(r"\bbolt|thread|hanger|gewinde|draadeind|filet|roscad")
TEMPLATE = _any(
    r"templat|modelplaat|\bmal(?:plaat)?\b|schablone|gabarit|plantilla|\bdima\b|шаблон|кондуктор",
    r"(?:setting|level+ing).?plate|stelplaat|\bshims?\b|\bpack(?:er|ing)|vulplaat",
)
BASE_PLATE = _any(r"base.?pl|voetplaat|fu(?:ss|ß)platte|placa.base|plaque.d.(?:assise|base)|piastra.di.base|fotplåt")

ANCHOR_TYPES = {
    "adhesive": _any(
        r"adhesive|epox|époxy|chemi|bonded|resin|r[ée]sine|inje[ck]ti|verbund(?:anker|d)|lijm|klebe|chimi|qu[ií]mic",
        r"химическ|化学|\bhit.?(?:hy|re|v|z)\b|\bhvu|\bset.?(?:xp|3g)|\bfis [a-z]",
    ),
    "undercut": _any(r"under.?cut|hinterschnitt|\bhda\b"),
    "screw": _any(r"screw.?(?:anchor|bolt)|concrete.screw|betonschr|schraubanker|titen|\bhus\d?\b|kh.ez|tapcon"),
    "expansion": _any(
        r"expansi|wedge|sleeve.anchor|drop.in|spreiz|bolzenanker|keil(?:bout|anker)|kwik.?bolt|kb.?tz|strong.?bolt",
        r"\bhs[talv]\d?\b|\bfaz\b|распорн|膨胀",
    ),
}
POST_INSTALLED = _any(
    r"post.?(?:install|fix)|drill|nachtr(?:ä|ae)glich|achteraf|boorank|后置|あと施工",
    r"hilti|fischer|w(?:ü|ue)rth|simpson|dewalt|powers|ramset|red.?head|mungo|rawl|\bspit\b|sormat",
)
"""Not cast in, or by a maker of such anchors, but of which type the name does not say."""

CONCRETE = _any(
    r"concret|\bconc\b|b[eé]ton(?!sta[ha]l)|hormig|calcestruzzo|\bcls\b|cemento armato|bet[aã]o|[żz]elbet|бетон",
    r"混凝土|砼|コンクリート|콘크리트|σκυρόδεμα|خرسانة|\br\.?c\.?c?\b|\bstb\b|precast|cast.in.(?:place|situ)|in.?situ",
    r"\bl?c ?\d{2,3} ?[/-] ?\d{2,3}\b|f['’]c",
)
CONCRETE_GRADE = _any(r"^(?:[bc]|ha-) ?[1-9][05]$", r"^n\d\d$", r"^\d{1,2},?\d00 ?psi|^\d(?:\.\d)? ?ksi|^\d\d ?mpa")
"""A material that is named by its grade alone. C24 is timber."""
NOT_STRUCTURAL_CONCRETE = _any(
    r"masonry|\bcmu\b|blockwork|aerated|autoclav|cellul(?:ar|aire)|\baac\b|(?:poren|gas|cellen|schuim|schaum|mager)beton",
    r"(?:газо|пено)бетон|betonste[ei]n|foam|screed|estrich|dekvloer|blinding|lean.concrete|sauberkeit|werkvloer|asphalt",
    r"mazanin|potěr|\bchape\b|massetto|jastrych|стяжк",
    r"^insulation|insulation (?:for|board|under)|formwork(?! finish)|shuttering",
)
BLINDING = _any(r"blinding|lean.concrete|mud.?(?:mat|slab)|sauberkeit|magerbeton|werkvloer|propreté|de limpieza")
HOLLOW_SLAB = _any(
    r"hollow.?core|kanaalplaat|hohl(?:diele|decke|platte)|alv[eé]ol|håldäck|ontelolaat|пустотн|waffle|ribbed|rippendecke",
    r"(?:metal|steel|composite).?deck|voided",
)
"""Slabs that are often drawn solid, although they are not."""
VOID = _any(r"provision ?for ?void|(?:void|recess).former|\b(?:box|block).?out\b|aussparung|durchbruch|\bsparing")
CONCRETE_BLOCKS = _any(r"concrete.{0,3}block|block.{0,3}concrete|betonblo")
GROUT = _any(r"grout(?!ed)|mort[ae]r|mortel|m(?:ö|oe)rtel|mortier|verguss|ondersabel|\bmalta\b|подливк|灌浆|dry.?pack")
METAL = _any(
    r"steel|sta[ha]l|st[åa]l\b|acier|acero|acciaio|\baço\b|\bocel|teräs|сталь|钢|鋼|metal|alumin|\biron\b|inox|galvani",
    r"\bs ?(?:235|275|355|420|460)|\ba ?(?:36|53|108|193|307|325|449|500|572|992)\b|f ?1554|\b(?:4\.6|5\.8|8\.8|10\.9)",
)
TIMBER = _any(r"timber|wood|lumber|glulam|\bclt\b|\blvl\b|hout|holz|\bbois\b|madera|legno|дерев|木")
OTHER_MATERIAL = _any(
    r"brick|stone|ste[ei]n|mauerwerk|metselwerk|ziegel|brique|ladrillo|кирпич|砖|insulat|isol|d(?:ä|ae)mm|\b[ex]ps\b",
    r"gyp|gips|plaster|putz|glas|rubber|neopren|plastic|\bpvc\b|\bpu\b|membran|\btiles?\b|carpet|\bair\b|\bsoil|earth",
    r"gravel|\bsand\b|\brock|clay|finish|cladding|curtain|terrain|topogra|excavat|backfill",
)
NO_MATERIAL = re.compile(r"\W*(?:|unnamed|undefined|default.*|generic.*|unknown|none|by category|material ?\d*)\W*")
FOUNDATION = _any(r"footing|foundation|fund|pedestal|plinth|\bpier\b|pile.?cap|\bpoer|semelle|zapata|plinto|фундамент")
PRECAST = _any(r"pre.?cast|pr[ée]fab|fertigteil|hollow.?core|kanaalplaat|сборн|预制|プレキャスト")
LIGHTWEIGHT = _any(r"light.?weight|\blwc\b|\blc ?\d\d|leichtbeton|lichtbeton|b[ée]ton l[ée]ger|hormig[oó]n ligero")

"""Random forms and derivations over two letters, so that they often meet."""

from hypothesis import strategies as st

from morphdb.model.rules import DOUBLE, Rule
from morphdb.model.values import COMPOUND, PREFIX, SUFFIX, Derivation, Root, Transform

forms = st.text("ab", min_size=1, max_size=5)


@st.composite
def proposals(draw):
    form = draw(forms)
    if len(form) < 2 or draw(st.integers(0, 4)) == 0:
        return Root(form)
    cut, kind = draw(st.integers(1, len(form) - 1)), draw(st.sampled_from([SUFFIX, PREFIX, COMPOUND]))
    if kind == COMPOUND:
        return Derivation(form, form[cut:], form[:cut], COMPOUND)
    affix = form[cut:] if kind == SUFFIX else form[:cut]
    transform = Transform(affix, kind, draw(st.sampled_from([None, Rule("a"), Rule("ab", "b"), DOUBLE])))
    base = transform.base_of(form)
    return transform.derive(base) if base and base != form else Root(form)

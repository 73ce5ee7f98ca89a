"""The hints of the library reach the user as keyword arguments that work."""

import re
import warnings

import pytest

import orienta

CASES = [
    (b"0 1 1\n1 0 1\n1 1 0\n", 'use input_format="matrix" or', {"input_format": "matrix"}),
    (b"0,a,b\n1,b,c\n", 'use columns=("2", "3") or', {"columns": ("2", "3")}),
    (b"from,to\nto,be\n", "use header=True or header=False", {"header": True}),
    (b"a b x,y\nb c x,z\n", "delimiter= settles it", {"delimiter": ","}),
    (b"\xc0 b\n", "(see encoding=)", {"encoding": "latin1"}),
    (b"a b\na b\n", '(see parallel="merge")', {"parallel": "merge"}),
    (b"a b\nb b\n", "(see drop_loops=True)", {"drop_loops": True}),
    (b"a -> b\n", "(see keep_arcs=True)", {"keep_arcs": True}),
    (b"a,b,red\nb,c,blue\n", "(see columns=)", {"columns": ("1", "2")}),
]


@pytest.mark.parametrize(("text", "words", "keywords"), CASES)
def test_advice_names_a_keyword_that_settles_it(tmp_path, text, words, keywords):
    path = tmp_path / "graph"
    path.write_bytes(text)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises((ValueError, UserWarning), match=re.escape(words)):
            orienta.orientations(path)
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            assert orienta.orientations(path, **keywords).edges
    assert not any(words in str(note.message) for note in notes)

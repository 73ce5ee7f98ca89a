"""The orientations of an undirected multigraph: listed, counted, sampled and optimised, exactly.

>>> import orienta
>>> found = orienta.orientations([("a", "b"), ("b", "c"), ("c", "a")], "cyclic")
>>> found.count()
2
>>> sorted(orientation.arcs() for orientation in found)[0]
[('a', 'b'), ('b', 'c'), ('c', 'a')]
"""

from orienta import _native
from orienta._folder import Folder, open_folder, write_folder
from orienta._native import Orientation
from orienta._orientations import Estimate, Kind, Orientations, orientations

__all__ = [
    "Estimate",
    "Folder",
    "Kind",
    "Orientation",
    "Orientations",
    "open_folder",
    "orientations",
    "write_folder",
]
__version__: str = _native.VERSION

"""An escape rule in a study: one copy for each run of a batch, in that batch's process."""

import functools
import random
import sys
from collections.abc import Callable, Mapping
from typing import Any

import cloudpickle
import numpy as np

from . import _functions
from ._answer import Climb
from ._imports import Imports

Rule = Callable[[Climb], float]


def own_copy(pickled: bytes, seed: int, keywords: Mapping[str, Any], imports: Imports) -> Rule:
    """The runs of a batch take turns, so each needs its own variables and global generators."""
    vars(cloudpickle.cloudpickle)["_DYNAMIC_CLASS_TRACKER_BY_ID"].clear()
    for name in imports.users_module_names():
        sys.modules.pop(name, None)
    seed %= 2**31
    rule: Any = _functions.load(pickled, seed)
    rule = functools.partial(rule, **keywords) if keywords else rule
    generator, bits = random.Random(seed), np.random.MT19937(seed)
    methods = {
        name: getattr(generator, name) for name in random.__all__ if hasattr(generator, name)
    }
    take_methods, take_bits = vars(random).update, np.random.set_bit_generator

    def call(climb: Climb) -> float:
        take_methods(methods)
        take_bits(bits)
        return rule(climb)  # type: ignore[no-any-return]

    return call

"""Vectors in three dimensions. Y is up."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Vectors = NDArray[np.float64]
UP = np.array([0.0, 1.0, 0.0])


def unit(vectors: ArrayLike) -> Vectors:
    return np.asarray(vectors) / np.linalg.norm(vectors, axis=-1, keepdims=True)


def around(angle: float) -> Vectors:
    """The level direction at this angle from +Z."""
    return np.array([np.sin(angle), 0.0, np.cos(angle)])

"""A network of one hidden layer, as in src/extras/spatial/weights.hpp, fitted by Adam (Kingma and Ba 2015)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float32]

UNITS = 16
STEPS = 16000
BATCH = 256
RATE = 0.015
DECAY = 1e-5


class Network(NamedTuple):
    """The units have no biases of their own, as one of the parent's shapes is always an input."""
    hidden: Array
    output: Array
    bias: Array

    def gradients(self, inputs: Array, truths: Array) -> list[Array]:
        """Of the mean cross-entropy."""
        units = np.maximum(inputs @ self.hidden, 0)
        errors = ((1 + np.tanh((units @ self.output + self.bias) / 2)) / 2 - truths) / len(truths)
        return [inputs.T @ (np.outer(errors, self.output) * (units > 0)), errors @ units, errors.sum(keepdims=True)]


def fit(inputs: Array, truths: Array) -> Network:
    random = np.random.RandomState(0)
    network = Network(*(random.normal(0, 0.25, shape).astype(np.float32)
                        for shape in [(inputs.shape[1], UNITS), (UNITS,), (1,)]))
    means, squares = ([np.zeros_like(weights) for weights in network] for _ in range(2))
    for step in range(1, STEPS + 1):
        batch = random.randint(len(truths), size=BATCH)
        rate = RATE * (1 - step / STEPS) * (1 - 0.999 ** step) ** 0.5 / (1 - 0.9 ** step)
        gradients = network.gradients(inputs[batch], truths[batch])
        for weights, gradient, mean, square in zip(network, gradients, means, squares):
            gradient += DECAY * weights
            mean += 0.1 * (gradient - mean)
            square += 0.001 * (gradient * gradient - square)
            weights -= rate * mean / (np.sqrt(square) + 1e-8)
            weights[abs(weights) < 1e-12] = 0  # Subnormal numbers are slow.
    return network

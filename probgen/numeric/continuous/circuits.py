"""RC and RLC circuits, from the laws of their elements."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from probgen.numeric.continuous.equations import flow
from probgen.numeric.continuous.modes import Modes
from probgen.numeric.continuous.waveform import Waveform, telling_times
from probgen.numeric.evaluate import Array
from probgen.numeric.references import Values


@dataclass(frozen=True)
class Circuit:
    """v' = Av + Bx, where the output is the state numbered `output`."""

    A: Array
    B: Array
    output: int = 0

    @classmethod
    def rc(cls, R: Any, C: Any, source: str) -> "Circuit":
        """The capacitor takes the source's current less the resistor's."""
        drive = 1 / float(R) if source == "voltage" else 1
        return cls(np.array([[-1 / float(R)]]) / float(C), np.array([drive]) / float(C))

    @classmethod
    def series_rlc(cls, R: Any, L: Any, C: Any, output: str) -> "Circuit":
        """The states are the capacitor's voltage and the current."""
        A = np.array([[0, 1 / float(C)], [-1 / float(L), -float(R) / float(L)]])
        return cls(A, np.array([0, 1 / float(L)]), int(output == "current"))

    @property
    def time_constant(self) -> float:
        return float(-1 / np.linalg.eigvals(self.A).real.max())

    @property
    def damping(self) -> str:
        a, b = np.linalg.eigvals(self.A)
        if abs(a - b) < 3e-7 * abs(a):
            return "critically damped"
        return "underdamped" if a.imag else "overdamped"

    def H(self, s: Array) -> Array:
        states = np.linalg.solve(s[:, None, None] * np.eye(len(self.A)) - self.A, self.B[:, None])
        return np.asarray(states[:, self.output, 0])

    def impulse_response(self) -> Values:
        """An impulse leaves the states at B."""
        return self._from_rest(self.A, self.B)

    def waveform(self) -> Waveform:
        """The impulse response, from the eigenvectors of A."""
        rates, vectors = np.linalg.eig(self.A)
        weights = vectors[self.output] * np.linalg.solve(vectors, self.B)
        return Waveform.switched(
            [(0.0, 1, Modes.of((complex(c), 0, complex(p)) for c, p in zip(weights, rates, strict=True)))], {}
        )

    def step_response(self) -> Values:
        """The constant input is one more state."""
        size = len(self.A)
        return self._from_rest(np.vstack([np.column_stack([self.A, self.B]), np.zeros(size + 1)]), np.eye(size + 1)[-1])

    def _from_rest(self, A: Array, start: Array) -> Values:
        times = telling_times((0.0,), np.abs(np.linalg.eigvals(self.A)))
        values = flow(A, start, times := times[times > 0])[:, self.output]
        return Values(np.array([-1, *times]), np.array([0, *values]), 1e-9 * np.abs(values).max())

"""Why a sheet has its prices: from the observations to the rounded figures."""

from tarifwerk_tariffs.explain.model import Explanation
from tarifwerk_tariffs.explain.sheet import explain

__all__ = ["Explanation", "explain"]

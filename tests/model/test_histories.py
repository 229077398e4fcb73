"""Whatever a pricing team does, the ledger has the model's prices."""

import pytest

from tests.model.running import play_seed, scratch_ledger
from tests.model.trial import as_yaml

pytestmark = pytest.mark.slow

SEEDS = [14, 15, 29, 32, 43, 45, 62]


def test_the_ledger_agrees_with_the_model():
    with scratch_ledger() as new_office:
        for seed in SEEDS:
            script = []
            try:
                play_seed(new_office(), seed, script)
            except Exception as error:
                error.add_note(f'{as_yaml(script)}To shorten it: make model ARGS="--seed {seed} --seconds 0"')
                raise

"""Whatever a pricing team does, the ledger has the model's prices."""

import pytest

from tests.model.running import play_seed, scratch_ledger
from tests.model.trial import as_yaml

pytestmark = pytest.mark.slow

# After a change to the random histories, `make model` names seeds that reach all crossings again.
SEEDS = [324, 358, 461, 601, 607, 612, 619, 620, 2000, 2002, 2012]
CROSSINGS = {
    "VAT changes",
    "a citation follows its row",
    "a citation keeps its unit",
    "a cited price is provisional",
    "a cited price is waived",
    "a cited sheet waits for approval",
    "a copied given value is passed over",
    "a correction changes a period's cost",
    "a date is released early",
    "a date's waivers are lifted",
    "a derived price follows its source",
    "a family's increase is limited",
    "a future is read",
    "a guarantee holds a price",
    "a guarantee passes to a later definition",
    "a period's cost has several parts",
    "a price changes its unit",
    "a price falls below its waiver",
    "a price follows its row",
    "a price is restated",
    "a revision is ignored",
    "a sheet is approved",
    "a sheet is previewed",
    "a sheet is rejected",
    "a sheet is suspended",
    "a sheet is withdrawn",
    "a table of contracts",
    "a threshold holds a fixed base on a definition's first day",
    "a threshold meets a waiver",
    "a threshold skips a move",
    "a waiver applies",
    "a waiver changes its unit",
    "a waiver ends with its definition",
    "a waiver is lifted by waiving",
    "a waiver loses its row",
    "a window reaches into delivery",
    "an immediate input moves a price",
    "base(X) is read",
    "no row fits",
    "one trading day a month is read",
    "only the superseded version calls for approval",
    "previous(X) meets another series",
    "several sheets are approved at once",
}


def test_the_ledger_agrees_with_the_model_where_features_meet():
    reached = set()
    with scratch_ledger() as new_office:
        for seed in SEEDS:
            script = []
            try:
                reached |= play_seed(new_office(), seed, script).crossings
            except Exception as error:
                error.add_note(f'{as_yaml(script)}To shorten it: make model ARGS="--seed {seed} --seconds 0"')
                raise
    assert CROSSINGS - reached == set()

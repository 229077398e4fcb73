"""One round: a new installation, its faults, and the verdict."""

import time

from tests.faults.soak import family
from tests.faults.soak.faults import WEIGHTS, bring_back
from tests.faults.soak.utility import Utility
from tests.faults.soak.verdict import assert_all_hold_the_timeline

_LONGEST_DELAY_SECONDS = 0.25  # about as long as the services take to notice and reprice the family


def drawn_faults(chance, count):
    return chance.choices(list(WEIGHTS), list(WEIGHTS.values()), k=count)


def run_round(folder, database, faults, chance):
    with Utility(folder, database) as utility:

        def work():
            family.work(utility.office, chance)
            time.sleep(chance.uniform(0, _LONGEST_DELAY_SECONDS))

        utility.open()
        for fault in faults:
            with (folder / "faults.log").open("a") as log:
                print(time.strftime("%X"), fault.__name__, file=log)
            for subscriber in utility.subscribers:
                if chance.random() < 0.4:
                    bring_back(utility, subscriber)
            if chance.random() < 0.15:
                utility.back_up()
            fault(utility, chance, work)
            utility.start_services()
        assert_all_hold_the_timeline(utility)

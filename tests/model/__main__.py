"""The long run: `make model ARGS="--seconds 600"`. A failing history is shortened and saved as a script."""

import argparse
import time
from collections import Counter
from itertools import count
from pathlib import Path

import yaml

from tests.model.running import play, play_seed, scratch_ledger, shortened
from tests.model.trial import as_yaml


def parsed_options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1000, help="the first one")
    parser.add_argument("--seconds", type=int, default=600)
    parser.add_argument("--failures", type=int, default=1, help="stop after so many")
    parser.add_argument("--shorten", type=int, default=20, help="seconds to spend on each failure")
    parser.add_argument("--scripts", type=Path, default=Path(), help="the folder for failing scripts")
    parser.add_argument("--replay", type=Path, help="play this script instead")
    return parser.parse_args()


def long_run(new_office, options):
    deadline, reached, failures = time.monotonic() + options.seconds, {}, 0
    for seed in count(options.seed):
        script = []
        try:
            reached[seed] = play_seed(new_office(), seed, script).crossings
        except Exception as error:
            failures += 1
            path = options.scripts / f"history-{seed}.yaml"
            path.write_text(as_yaml(shortened(new_office, script, error, options.shorten)))
            print(f"{path}: {type(error).__name__}: {error}", flush=True)
        if failures == options.failures or time.monotonic() > deadline:
            break
    counts = Counter(crossing for crossings in reached.values() for crossing in crossings)
    for crossing, histories in sorted(counts.items()):
        print(f"{histories:6}  {crossing}")
    print(f"These seeds reach all of that: {covering(reached)}")
    print(f"Seeds {options.seed} to {seed}: {failures} failed.")
    return failures


def covering(reached):
    seeds, missing = [], set().union(*reached.values())
    while missing:
        seeds.append(max(reached, key=lambda seed: len(reached[seed] & missing)))
        missing -= reached[seeds[-1]]
    return sorted(seeds)


options = parsed_options()
with scratch_ledger() as new_office:
    if options.replay:
        play(new_office(), yaml.safe_load(options.replay.read_text()))
    elif long_run(new_office, options):
        raise SystemExit(1)

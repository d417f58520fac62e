"""Trains a LightGBM model on a nocross dataset, imports it, and times it against all and none.

    python train.py DATASET INSTANCES OUT [BENCH FLAGS...]

DATASET was labelled under --preset paper, and INSTANCES is a folder of others. The models and
the results go to the folder OUT. It needs pandas, pyarrow and lightgbm, and nocross on the PATH.
"""

import io
import json
import subprocess
import sys
from pathlib import Path

import lightgbm
import pandas as pd

# A solve pays for every feature and tree, so the features are cheap and the trees few.
FEATURES = ["distance", "nn_a", "nn_b", "root_rank_a", "root_rank_b", "root_degree_a", "root_degree_b"]
PARAMETERS = {"objective": "binary", "num_leaves": 15, "learning_rate": 0.3, "deterministic": True, "num_threads": 1, "verbose": -1}
TREES = 12
POSTED = 0.3  # the share of the candidates to post
SETTINGS = ["--preset", "paper"]


def nocross(*args):
    return subprocess.run(["nocross", *map(str, args)], check=True, stdout=subprocess.PIPE, text=True).stdout


def main(dataset, instances, out, *bench_flags):
    out = Path(out)
    out.mkdir(exist_ok=True)
    model = out / "lightgbm.model"

    nocross("dataset", "export", dataset, "--out", out / "rows.arrow")
    rows = pd.read_feather(out / "rows.arrow")
    booster = lightgbm.train(PARAMETERS, lightgbm.Dataset(rows[FEATURES], rows["useful"]), TREES)
    booster.save_model(out / "lightgbm.txt")
    cutoff = pd.Series(booster.predict(rows[FEATURES])).quantile(1 - POSTED)
    print(nocross("model", "import", out / "lightgbm.txt", "--dataset", dataset, "--cutoff", cutoff, "--out", model), end="")

    instance = min(Path(instances).glob("*.tsp"))
    candidates = pd.read_csv(io.StringIO(nocross("features", instance, "--root", *SETTINGS)), float_precision="round_trip")
    scores = pd.DataFrame(json.loads(nocross("predict", instance, "--model", model, "--json", *SETTINGS))["pairs"])["score"]
    difference = abs(scores - booster.predict(candidates[FEATURES])).max()
    print(f"On the {len(scores)} pairs of {instance.name}, the scores differ from LightGBM's by at most {difference:.1e}.")
    if not difference <= 1e-6:
        sys.exit("That is more than 1e-6.")

    print(nocross("bench", instances, "--model", model, "--select", "all,none,predicted", *SETTINGS, *bench_flags), end="")


if __name__ == "__main__":
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])

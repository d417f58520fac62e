"""Writes the models in this folder with LightGBM, and scores.csv with its scores for them."""

import lightgbm
import numpy as np
import pandas as pd

rng = np.random.default_rng(1)
rows = pd.DataFrame({"distance": 100 * rng.random(400), "radius": 5.0, "level_a": rng.integers(0, 4, 400)})
useful = rows.distance + 10 * rows.level_a + 15 * rng.normal(size=400) < 60
recipes = {
    "binary": {"objective": "binary", "sigmoid": 0.7},
    "entropy": {"objective": "cross_entropy"},
    "regression": {"objective": "regression"},
    "forest": {"objective": "binary", "boosting": "rf", "bagging_freq": 1, "bagging_fraction": 0.6},
    "stump": {"objective": "binary", "min_data_in_leaf": 300, "feature_pre_filter": False},
}
models = {name: lightgbm.train({"num_leaves": 5, "verbose": -1, "num_threads": 1, **recipe}, lightgbm.Dataset(rows, useful), 3)
          for name, recipe in recipes.items()}

# Rows on a threshold and just above it tell the comparison's direction, and its precision.
splits = models["binary"].trees_to_dataframe().query("split_feature == 'distance'").threshold.unique()
edges = np.concatenate([splits, np.nextafter(splits, np.inf)])
tests = pd.concat([rows[:12], pd.DataFrame({"distance": edges, "radius": 5.0, "level_a": 1})])
scores = tests.assign(**{name: model.predict(tests) for name, model in models.items()})
scores.to_csv("scores.csv", index=False)
for name, model in models.items():
    saved = model.model_to_string()
    with open(name + ".txt", "w") as file:
        file.write(saved if name == "binary" else saved[:saved.index("feature_importances:") - 1])

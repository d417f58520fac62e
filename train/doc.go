// Package train fits, evaluates and tunes the models that choose which pair constraints to post.
//
// [Load] reads a labelled dataset into memory. [Fit] makes a random forest or a multilayer
// perceptron from it, and returns an immutable model for package solve. [Evaluate] measures
// a model; [EvaluateBy], [LearningCurve] and [PermutationImportance] look closer; and [SearchMLP]
// tries networks at random.
//
// Rows of one instance resemble each other, so a score measured on rows split at random
// flatters a model. Here instances are held out whole, a model remembers those that it
// learned from, and every interval comes from resampling instances.
//
// A seed and a dataset fix the model, whatever the number of cores.
//
// A better classifier need not make a faster solver: features and prediction cost time too.
// [EstimateCost] says how much, and [FitForSpeed] weighs that against what a model saves.
package train

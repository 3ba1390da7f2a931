// Package generate builds the networks of the epidemic literature from a
// [Spec] and a seed, in time linear in their size.
//
// The same Spec and seed give the same graph on every platform. [Models]
// describes the models and their settings.
package generate

package stats

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// RHat is the potential scale reduction factor of Gelman and Rubin, from the mean
// and the variance of each of several long chains:
//
//	R̂ = √((W + B) / W),
//
// where W is the mean variance within a chain and B the variance of their means.
// R̂² is thus the factor by which pooling the chains inflates the variance. Given
// the halves of each chain, it is the split R̂ of Vehtari, Gelman, Simpson,
// Carpenter and Bürkner (2021), which sees a common drift too.
func RHat(means, variances []float64) float64 {
	between := stat.Variance(means, nil)
	if between == 0 {
		return 1
	}
	return math.Sqrt(1 + between/stat.Mean(variances, nil))
}

// FRatio is the F statistic of a one-way analysis of variance: how much further
// the chains' means lie apart than the scatter of the batch means within each chain
// explains. It is about 1 for chains that sample one distribution, however slowly,
// and grows without bound for chains that are each settled somewhere else.
func FRatio(batchMeans [][]float64) float64 {
	means, within := make([]float64, len(batchMeans)), 0.0
	for i, batches := range batchMeans {
		mean, variance := stat.MeanVariance(batches, nil)
		means[i] = mean
		within += variance / float64(len(batches)*len(batchMeans))
	}
	return stat.Variance(means, nil) / within
}

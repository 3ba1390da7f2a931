package study_test

import (
	"math"
	"testing"
)

// Pastor-Satorras and Vespignani report λc = 0.1643 and β = 0.97 for this model.
func TestParallelUpdatingOnWattsStrogatzGivesThePapersThreshold(t *testing.T) {
	if testing.Short() {
		t.Skip("takes a few seconds")
	}
	c := ingredientResult(t, `{"network": {"model": "ws", "nodes": 200000, "mean_degree": 6, "rewire": 1}, "method": "trajectory",
		"lambdas": [0.168, 0.17, 0.172, 0.175, 0.178, 0.182, 0.186],
		"trajectory": {"until": 1000, "runs": 4, "initial": 0.02, "update": "parallel"}}`).Curves[0]
	if len(c.Fits) == 0 || c.Fits[0].Name != "critical" {
		t.Fatalf("no critical fit among %+v", c.Fits)
	}
	threshold, beta := c.Fits[0].Parameters["lambda_c"].Mean, c.Fits[0].Parameters["beta"].Mean
	t.Logf("λc = %.5f, β = %.3f", threshold, beta)
	if math.Abs(threshold/0.1643-1) > 0.02 || math.Abs(beta-1) > 0.1 {
		t.Error("want λc within 2% of 0.1643, and β within 0.1 of 1")
	}
}

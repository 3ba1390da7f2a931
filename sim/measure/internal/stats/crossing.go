package stats

import "math"

// Root is where a rising curve passes through zero.
type Root struct {
	X     float64
	Noise float64 // the error of X from the points' errors
	Bias  float64 // an allowance for the curve not being straight
	Slope float64
}

// SE joins the noise and the bias.
func (r Root) SE() float64 { return math.Hypot(r.Noise, r.Bias) }

// FitRoot finds the zero of a rising curve by inverse prediction from a straight
// line, fitted by weighted least squares. The curve is taken to leave its tangent
// at the zero by up to bend·Y², which counts as an error of each point, so that far
// points give the slope and near ones the position. It reports false unless the
// slope is clearly positive.
func FitRoot(curve []Point, bend float64) (Root, bool) {
	weights := make([]float64, len(curve))
	var total, meanX, meanY float64
	for i, p := range curve {
		weights[i] = 1 / (Square(p.SE) + Square(bend*Square(p.Y)))
		total += weights[i]
		meanX += weights[i] * p.X
		meanY += weights[i] * p.Y
	}
	meanX, meanY = meanX/total, meanY/total
	var spread, slope float64
	for i, p := range curve {
		spread += weights[i] * Square(p.X-meanX)
		slope += weights[i] * (p.X - meanX) * p.Y
	}
	slope /= spread
	const leastSlope = 2 // in its standard errors
	if len(curve) < 2 || !(slope*math.Sqrt(spread) > leastSlope) {
		return Root{}, false
	}
	x := meanX - meanY/slope
	var variance, bias, chiSquare float64
	for i, p := range curve {
		leverage := weights[i] * (1/total + (x-meanX)*(p.X-meanX)/spread)
		variance += Square(leverage * p.SE)
		bias += leverage * bend * Square(p.Y)
		chiSquare += weights[i] * Square(p.Y-slope*(p.X-x))
	}
	noise := math.Sqrt(variance) * BirgeRatio(chiSquare, len(curve)-2)
	return Root{X: x, Noise: noise / slope, Bias: math.Abs(bias) / slope, Slope: slope}, true
}

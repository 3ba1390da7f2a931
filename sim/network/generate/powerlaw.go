package generate

import (
	"math"
	"sort"
)

// powerLaw is P(k) ∝ k^−γ on the integers kmin…kmax. The first degrees are
// tabulated. Beyond them a degree's weight is the integral over k±½, which is
// off by γ(γ+1)/24k² of itself: less than 10⁻⁶ for γ up to 4.
type powerLaw struct {
	gamma      float64
	kmin, kmax int
	tails      []float64 // tails[i] is the weight of the degrees from kmin+i on
	beyond     float64   // the weight that lies above kmax
}

const tabulatedDegrees = 1024

func newPowerLaw(gamma float64, kmin, kmax int) powerLaw {
	p := powerLaw{gamma: gamma, kmin: kmin, kmax: kmax}
	p.beyond = p.integralFrom(kmax + 1)
	n := min(kmax-kmin+1, tabulatedDegrees)
	p.tails = make([]float64, n+1)
	p.tails[n] = p.integralFrom(kmin+n) - p.beyond
	for i := n - 1; i >= 0; i-- {
		p.tails[i] = p.tails[i+1] + pow(float64(kmin+i)/float64(kmin), -gamma)
	}
	return p
}

// integralFrom returns ∫(x/kmin)^−γ dx from k−½ on.
func (p powerLaw) integralFrom(k int) float64 {
	return pow((float64(k)-0.5)/float64(p.kmin), 1-p.gamma) * float64(p.kmin) / (p.gamma - 1)
}

// tail returns the probability of a degree of k or more, for kmin ≤ k ≤ kmax+1.
func (p powerLaw) tail(k int) float64 {
	if i := k - p.kmin; i < len(p.tails) {
		return p.tails[i] / p.tails[0]
	}
	return (p.integralFrom(k) - p.beyond) / p.tails[0]
}

// draw returns a degree, by inverting the tail.
func (p *powerLaw) draw(src source) int {
	weight := float64((1 - float64(src.Float64())) * p.tails[0])
	last := len(p.tails) - 1
	for i := range min(last, 4) {
		if weight > p.tails[i+1] {
			return p.kmin + i
		}
	}
	if weight > p.tails[last] {
		return p.kmin + sort.Search(last, func(i int) bool { return weight > p.tails[i+1] })
	}
	x := float64(float64(p.kmin) * pow((weight+p.beyond)*(p.gamma-1)/float64(p.kmin), 1/(1-p.gamma)))
	return min(max(int(x+0.5), p.kmin+last), p.kmax)
}

// meanMaximum returns the mean of the largest of n degrees, Σₖ 1−(1−tail(k))ⁿ;
// with n = 1 that is the mean degree. Large degrees are summed in strides of 1%.
func (p powerLaw) meanMaximum(n int) float64 {
	sum := float64(p.kmin)
	for k := p.kmin + 1; k <= p.kmax; {
		stride := min((k-p.kmin)/200*2+1, p.kmax+1-k)
		below := max(1-p.tail(k+stride/2), math.SmallestNonzeroFloat64)
		sum += float64(float64(stride) * (1 - pow(below, float64(n))))
		k += stride
	}
	return sum
}

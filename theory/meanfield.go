package theory

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Prevalence is a stationary state. At or below the threshold it is all zeros.
type Prevalence struct {
	Rho    float64   // the infected share of the nodes
	Theta  float64   // the chance that an edge leads to an infected node
	RhoK   []float64 // the infected share of each class, in the order of the [Degrees]
	Caveat string    // says so if the solution did not converge
}

func prevalenceOf(d Degrees, rhoK []float64) Prevalence {
	p := Prevalence{RhoK: rhoK}
	for i, c := range d {
		p.Rho += float64(c.Count) * rhoK[i]
		p.Theta += float64(c.Count) * float64(c.Degree) * rhoK[i]
	}
	p.Rho /= max(d.sum(0), 1)
	p.Theta /= max(d.sum(1), 1)
	return p
}

// MeanField is a theory in which the degree classes meet through one field:
//
//	dρₖ/dt = −δₖρₖ + aₖ(1−ρₖ)·Σₗ wₗρₗ.
//
// [Heterogeneous] and [CoarseGrained] make one for a given λ.
type MeanField struct {
	degrees                    Degrees
	recovery, exposure, weight []float64 // δ, a and w
	pooled                     bool      // the classes are of strength, and degrees holds only their counts
}

func newMeanField(d Degrees) MeanField {
	return MeanField{d, make([]float64, len(d)), make([]float64, len(d)), make([]float64, len(d)), false}
}

// Heterogeneous returns the HMF theory at λ ≥ 0 (PSV Eqs. 7 to 10): δₖ = 1,
// aₖ = λk and wₖ = kP(k)/⟨k⟩. Its stationary state is ρₖ = λkΘ/(1+λkΘ).
func Heterogeneous(d Degrees, lambda float64) MeanField {
	m, ends := newMeanField(d), max(d.sum(1), 1)
	for i, c := range d {
		k := float64(c.Degree)
		m.recovery[i], m.exposure[i], m.weight[i] = 1, lambda*k, k*float64(c.Count)/ends
	}
	return m
}

// HeterogeneousByStrength returns the HMF theory of a graph with weights or directions, as a
// function of λ: a node has a = λsⁱⁿ and w = sᵒᵘᵗ/Σsᵒᵘᵗ. Nodes whose sⁱⁿ agree to 0.07% are
// pooled, which moves ρ by about 10⁻⁷ and the threshold not at all. There is no ρₖ.
func HeterogeneousByStrength(g Graph) func(lambda float64) MeanField {
	const classesPerOctave = 1024
	type pool struct {
		nodes          int
		in, out, paths float64
	}
	k, pools := kindOf(g), map[float64]pool{}
	in, out := strengths(g, k)
	for v := range in {
		key := math.Floor(classesPerOctave * math.Log2(in[v]))
		p := pools[key]
		pools[key] = pool{p.nodes + 1, p.in + in[v], p.out + out[v], p.paths + in[v]*out[v]}
	}
	keys, total := slices.Sorted(maps.Keys(pools)), max(floats.Sum(out), tiny)
	return func(lambda float64) MeanField {
		m := newMeanField(make(Degrees, len(keys)))
		m.pooled = true
		for i, key := range keys {
			p := pools[key]
			m.degrees[i].Count, m.recovery[i] = p.nodes, 1
			if mean := p.in / float64(p.nodes); mean > 0 {
				m.exposure[i], m.weight[i] = lambda*k.most*mean, p.paths/mean/total
			}
		}
		return m
	}
}

// CoarseGrained returns the dynamics of BCPS Eq. 3 at λ ≥ 0, in which a node
// counts as infected while its star is: δₖ = 1/τ(k,λ), aₖ = λfₖ and
// wₖ = NP(k)fₖ, with fₖ = min(1, k/√(N⟨k⟩))^(b/ln κ). It has an endemic state
// exactly above the [BCPS] threshold, and is an error where that is undefined.
func CoarseGrained(d Degrees, lambda float64) (MeanField, error) {
	if reason := notSmallWorld(d); reason != "" {
		return MeanField{}, errors.New("the coarse-grained dynamics is undefined: " + reason)
	}
	m, w := newMeanField(d), smallWorldOf(d)
	for i, c := range d {
		m.recovery[i] = math.Exp(-min(LnStarLifetime(c.Degree, lambda), lnLimit))
		if c.Degree > 0 && lambda > 0 {
			reach := math.Exp((lnRateAtDistance(w.distance(c.Degree, c.Degree), lambda) - math.Log(lambda)) / 2)
			m.exposure[i], m.weight[i] = lambda*reach, float64(c.Count)*reach
		}
	}
	return m, nil
}

// Stationary returns the state that every epidemic tends to. It takes a few
// dozen passes over the classes.
func (m MeanField) Stationary() Prevalence {
	gain := func(field float64) float64 { // the field that this field causes, relative to itself
		sum := 0.0
		for i, a := range m.exposure {
			sum += m.weight[i] * a / (m.recovery[i] + a*field)
		}
		return sum
	}
	rhoK := make([]float64, len(m.degrees))
	if gain(0) > 1 {
		field := positiveRoot(func(lnField float64) float64 { return -math.Log(gain(math.Exp(lnField))) }, 0.1)
		for i, a := range m.exposure {
			rhoK[i] = a * field / (m.recovery[i] + a*field)
		}
	}
	if m.pooled {
		return Prevalence{Rho: prevalenceOf(m.degrees, rhoK).Rho, Theta: floats.Dot(m.weight, rhoK)}
	}
	return prevalenceOf(m.degrees, rhoK)
}

// Trajectory returns ρ at each of the times, which rise from 0 or later, if at
// time 0 the share initial of every class is infected. The relative error is
// about 10⁻⁶; the cost does not depend on how far the classes' rates lie apart.
func (m MeanField) Trajectory(ctx context.Context, initial float64, times []float64) ([]float64, error) {
	if !(initial >= 0 && initial <= 1) {
		return nil, errors.New("the share infected at the start must lie between 0 and 1")
	}
	s := newStepper(m, initial)
	rho := make([]float64, len(times))
	for i, t := range times {
		if !(t >= s.time && t <= math.MaxFloat64) {
			return nil, errors.New("the times must be finite and rise from 0 or later")
		}
		if err := s.advanceTo(ctx, t); err != nil {
			return nil, err
		}
		rho[i] = prevalenceOf(m.degrees, s.rho).Rho
	}
	return rho, nil
}

// Homogeneous returns ρ(t) under dρ/dt = −ρ + λ⟨k⟩ρ(1−ρ) (PSV Eq. 2), from
// ρ(0) = initial. With t = +Inf it gives the stationary max(0, 1 − 1/(λ⟨k⟩)).
func Homogeneous(meanDegree, lambda, initial, t float64) float64 {
	infection := lambda * meanDegree
	growth := infection - 1
	switch {
	case initial == 0:
		return 0
	case growth == 0:
		return initial / (1 + initial*t)
	case growth < 0:
		return initial * math.Exp(growth*t) / (1 + initial*infection*math.Expm1(growth*t)/growth)
	}
	return initial / (math.Exp(-growth*t) - initial*infection*math.Expm1(-growth*t)/growth)
}

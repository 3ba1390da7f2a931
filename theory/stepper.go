package theory

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
)

// stepper integrates a [MeanField] with Rodas3, an L-stable Rosenbrock method
// of order 3 with an error estimate. The Jacobian is a diagonal plus rank one,
// so each stage is solved in O(classes) by the Sherman–Morrison formula.
type stepper struct {
	MeanField
	time, step  float64
	rho, trial  []float64
	stages      [4][]float64
	inverse     []float64 // of the diagonal part of 2/h − J
	response    []float64 // inverse times the column a(1−ρ) of the rank-one part
	denominator float64
}

func newStepper(m MeanField, initial float64) *stepper {
	s := &stepper{MeanField: m, step: 1e-3}
	for _, v := range []*[]float64{&s.rho, &s.trial, &s.inverse, &s.response, &s.stages[0], &s.stages[1], &s.stages[2], &s.stages[3]} {
		*v = make([]float64, len(m.degrees))
	}
	floats.AddConst(initial, s.rho)
	return s
}

func (s *stepper) advanceTo(ctx context.Context, end float64) error {
	for s.time < end {
		if err := ctx.Err(); err != nil {
			return err
		}
		h := min(s.step, end-s.time)
		excess := s.try(h)
		next := h * min(max(0.9/math.Cbrt(excess), 0.2), 5)
		switch {
		case !(excess <= 1) && !(s.time+next > s.time):
			return errors.New("the mean-field equations cannot be integrated: λ must be finite and not negative")
		case !(excess <= 1):
			s.step = next
		case h < s.step: // cut short by end, which says nothing about the next step
			s.rho, s.trial, s.time = s.trial, s.rho, end
		default:
			s.rho, s.trial, s.time, s.step = s.trial, s.rho, min(s.time+h, end), next
		}
	}
	return nil
}

// try puts the state a step h later into trial, and returns its error relative
// to the tolerance.
func (s *stepper) try(h float64) (excess float64) {
	const (
		tolerance  = 1e-7
		negligible = 1e-60
	)
	// Stage i is evaluated at ρ + Σⱼ shift[i][j]·stage j, and adds Σⱼ carry[i][j]·stage j/h.
	shift := [4][3]float64{{}, {0}, {2, 0}, {2, 0, 1}}
	carry := [4][3]float64{{}, {4}, {1, -1}, {1, -1, -8.0 / 3}}
	s.linearize(h)
	for i, stage := range s.stages {
		copy(s.trial, s.rho)
		for j := range i {
			floats.AddScaled(s.trial, shift[i][j], s.stages[j])
		}
		s.derivative(stage, s.trial)
		for j := range i {
			floats.AddScaled(stage, carry[i][j]/h, s.stages[j])
		}
		floats.Mul(stage, s.inverse)
		floats.AddScaled(stage, floats.Dot(s.weight, stage)/s.denominator, s.response)
	}
	for k, last := range s.stages[3] {
		s.trial[k] = max(s.trial[k]+last, 0)
		excess = max(excess, math.Abs(last)/(tolerance*max(s.rho[k], s.trial[k], negligible)))
	}
	return excess
}

func (s *stepper) linearize(h float64) {
	field := floats.Dot(s.weight, s.rho)
	for k, a := range s.exposure {
		s.inverse[k] = 1 / (2/h + s.recovery[k] + a*field)
		s.response[k] = s.inverse[k] * a * (1 - s.rho[k])
	}
	s.denominator = 1 - floats.Dot(s.weight, s.response)
}

func (s *stepper) derivative(change, rho []float64) {
	field := floats.Dot(s.weight, rho)
	for k, a := range s.exposure {
		change[k] = a*(1-rho[k])*field - s.recovery[k]*rho[k]
	}
}

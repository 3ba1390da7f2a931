package theory

import (
	"context"
	"math"
	"sync"
)

// Threshold is one theory's epidemic threshold on one network.
type Threshold struct {
	Lambda    float64 // 0 if undefined
	Undefined string  // why the theory has no threshold here, as a clause; "" if it has
	Caveat    string  // why Lambda is not to be taken at face value, as a clause; "" if it is
}

// Defined reports whether the theory has a threshold on this network.
func (t Threshold) Defined() bool { return t.Undefined == "" }

const (
	noEdges   = "the network has no edges"
	onlyPairs = "no node has more than one neighbour"
)

// Thresholds holds the five theories' answers for one network.
type Thresholds struct {
	Degrees                      Degrees
	HMF, SIR, QMF, PairQMF, BCPS Threshold

	// Uniform is the weight of every edge, 1 on a plain graph; or 0 if they differ or have directions.
	Uniform float64

	IPR      float64  // the leading eigenvector's [Eigenpair.IPR]; 0 without one
	Heaviest []Weight // the ten nodes that carry most of it
}

// Solve computes all five thresholds of g. Where the leading vector sits on hubs, it reads only
// their surroundings. Otherwise it takes three floats of memory per node and, between 3 and 33
// million nodes, a copy of the edges that suits the cache.
// Its only error is that of ctx, which it notices within a second.
//
// QMF is 1/Λ₁ of the adjacency matrix A, a rigorous lower bound on the true
// threshold. Pair QMF is the λ at which the top eigenvalue of
//
//	λ(2+λ)/(2λ+2)·A − diag(1 + λ²kᵢ/(2λ+2))
//
// reaches 0. Both are good to 10⁻⁷, or carry a caveat that they did not converge.
//
// With weights or directions A holds the weights, HMF and SIR go by strengths, and BCPS is
// undefined unless all edges are alike. That takes two floats per edge end, and for a directed
// graph a few more. Without a cycle there is no threshold at all.
func Solve(ctx context.Context, g Graph) (Thresholds, error) { return solveAny(ctx, g, true) }

// SolveMeanFields is [Solve] without pair QMF and BCPS, which take most of its time.
func SolveMeanFields(ctx context.Context, g Graph) (Thresholds, error) {
	return solveAny(ctx, g, false)
}

func solveAny(ctx context.Context, g Graph, all bool) (t Thresholds, err error) {
	k := kindOf(g)
	switch {
	case !k.uniform():
		return solveWeighted(ctx, g, k, all)
	case all:
		t, err = solvePlain(ctx, g)
	default:
		t, err = plainMeanFields(ctx, g)
	}
	t.Uniform = k.most
	t.scale(k.most)
	return t, err
}

// scale makes them the thresholds for weights that are c times as large.
func (t *Thresholds) scale(c float64) {
	t.HMF, t.SIR, t.QMF, t.PairQMF, t.BCPS = t.HMF.over(c), t.SIR.over(c), t.QMF.over(c), t.PairQMF.over(c), t.BCPS.over(c)
}

func solvePlain(ctx context.Context, g Graph) (Thresholds, error) {
	t, err := fromDegrees(ctx, DegreesOf(g))
	if err != nil || t.Degrees.Max() == 0 {
		return t, err
	}
	s := newSpectrum(ctx, g, t.Degrees)
	leading, err := s.leading(ctx)
	if err != nil {
		return Thresholds{}, err
	}
	t.setLeading(leading)
	if t.Degrees.Max() > 1 {
		if t.PairQMF, err = s.pairQMF(ctx, leading); err != nil {
			return Thresholds{}, err
		}
	}
	return t, nil
}

func plainMeanFields(ctx context.Context, g Graph) (Thresholds, error) {
	d, absent := DegreesOf(g), Threshold{Undefined: skipped}
	t := Thresholds{Degrees: d, HMF: HMF(d), SIR: SIR(d), QMF: Threshold{Undefined: noEdges}, PairQMF: absent, BCPS: absent}
	if d.Max() == 0 {
		return t, ctx.Err()
	}
	leading, err := newSpectrum(ctx, g, d).leading(ctx)
	if err == nil {
		t.setLeading(leading)
	}
	return t, err
}

// spectrum solves a plain graph around its hubs where that is enough, and else as a whole.
type spectrum struct {
	patch *patch
	whole func() *lanczos
}

func newSpectrum(ctx context.Context, g Graph, d Degrees) spectrum {
	return spectrum{newPatch(g, d), sync.OnceValue(func() *lanczos { return newLanczos(ctx, g) })}
}

func (s spectrum) leading(ctx context.Context) (Eigenpair, error) {
	if leading, ok := s.patch.leading(ctx); ok || ctx.Err() != nil {
		return leading, ctx.Err()
	}
	return s.whole().leading(ctx)
}

func (s spectrum) pairQMF(ctx context.Context, leading Eigenpair) (Threshold, error) {
	if lambda, ok := s.patch.pairQMF(ctx, leading.Value); ok || ctx.Err() != nil {
		return Threshold{Lambda: lambda}, ctx.Err()
	}
	return s.whole().pairQMF(ctx, leading)
}

// Estimate gives the thresholds of an uncorrelated network known only by its
// degrees, and so reaches sizes that no memory holds. HMF, SIR and BCPS are
// exact. The other two carry a caveat: each is the lower of its threshold on the
// largest hub's star and on the network as a whole,
//
//	QMF ≈ min(1/√kmax, HMF),  pair QMF ≈ min((1+√(2kmax−1))/(kmax−1), SIR).
func Estimate(ctx context.Context, d Degrees) (Thresholds, error) {
	t, err := fromDegrees(ctx, d)
	if err != nil || d.Max() == 0 {
		return t, err
	}
	const caveat = "it is estimated from the degrees alone"
	k := float64(d.Max())
	t.setQMF(Threshold{Lambda: min(1/math.Sqrt(k), t.HMF.Lambda), Caveat: caveat})
	if k > 1 {
		t.PairQMF = Threshold{Lambda: min((1+math.Sqrt(2*k-1))/(k-1), t.SIR.Lambda), Caveat: caveat}
	}
	return t, nil
}

// fromDegrees leaves both quenched theories undefined, for the reason that
// holds if the caller cannot do better.
func fromDegrees(ctx context.Context, d Degrees) (Thresholds, error) {
	t := Thresholds{Degrees: d, HMF: HMF(d), SIR: SIR(d), Uniform: 1}
	t.QMF.Undefined, t.PairQMF.Undefined = t.HMF.Undefined, t.SIR.Undefined
	var err error
	t.BCPS, err = BCPS(ctx, d)
	return t, err
}

func (t *Thresholds) setLeading(leading Eigenpair) {
	t.IPR, t.Heaviest = leading.IPR(), leading.Heaviest(10)
	t.setQMF(Threshold{Lambda: 1 / leading.Value, Caveat: leading.Caveat})
}

func (t *Thresholds) setQMF(qmf Threshold) {
	t.QMF = qmf
	if t.BCPS.Defined() && t.BCPS.Caveat == "" && t.BCPS.Lambda < qmf.Lambda {
		t.BCPS.Caveat = "it does not apply here, since it falls below the QMF threshold, which is a lower bound"
	}
}

// HMF returns the heterogeneous mean-field threshold ⟨k⟩/⟨k²⟩.
func HMF(d Degrees) Threshold {
	if d.Max() == 0 {
		return Threshold{Undefined: noEdges}
	}
	return Threshold{Lambda: d.sum(1) / d.sum(2)}
}

// SIR returns ⟨k⟩/(⟨k²⟩−⟨k⟩), the mean-field threshold of the SIR model and the
// pair-HMF threshold of SIS on an uncorrelated network.
func SIR(d Degrees) Threshold {
	switch d.Max() {
	case 0:
		return Threshold{Undefined: noEdges}
	case 1:
		return Threshold{Undefined: onlyPairs}
	}
	return Threshold{Lambda: 1 / d.branching()}
}

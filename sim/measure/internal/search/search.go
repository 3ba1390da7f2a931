// Package search plans where along λ a method should spend its work, and says what
// the measured curve shows: its peaks, its crossovers, the onsets at which rising
// quantities reach their targets, and the ranges that cannot be resolved.
//
// It simulates nothing, and knows a method only as a [Method]. A search goes in
// rounds. Each looks at the samples afresh, lets every open question ask for new
// points and for more work on old ones, and is the last if none does. Nothing but
// the samples and a small [State] decides a round, so a search can be taken up again
// anywhere. All its constants are in tuning.go.
package search

import (
	"math"
)

// Method is a way to measure a curve.
type Method interface {
	// Samples returns what is known at each λ that has been measured, by rising λ.
	Samples() []Sample
	// Measure asks that λ, new or not, has had that many events by the next round.
	Measure(lambda, events float64)
}

// Sample is what a method knows at one λ.
type Sample struct {
	Lambda, Events float64
	Status         Status
	Value          Reading   // of the quantity that peaks
	Rising         []Reading // one for each of the search's Crossings
	Deep           bool      // so far into the endemic phase that no peak lies beyond
	Infected       float64   // the mean number of nodes, if the method knows it
	Steady         bool      // so many, and so steadily, that samples are dear and no transition is near
}

// Status says how far a sample can be trusted. From Unmixed on, its Value makes no peak.
type Status int

// The statuses.
const (
	Rough     Status = iota // it needs more work, and its error is itself uncertain
	Converged               // more work would only shrink its error
	Final                   // more work would change nothing
	Unmixed                 // its chains do not agree, and are still on the move
	Trapped                 // its chains do not agree, and each has settled
	Censored                // its runs outlast their budget
)

// Reading is a positive quantity and its relative standard error. The zero value is
// no reading. With AtLeast, Mean is only a lower bound.
type Reading struct {
	Mean, Error float64
	AtLeast     bool
}

func (r Reading) known() bool { return r.Mean > 0 && !r.AtLeast && r.Error < math.Inf(1) }

// Crossing asks for the λ at which a rising quantity reaches a target.
type Crossing struct {
	Target float64
	// Bend bounds the curvature of y = ln(quantity/Target) against ln λ: y leaves its
	// tangent at the crossing by at most Bend·y².
	Bend float64
}

// Search says what is sought, and how well.
type Search struct {
	Lambdas   []float64 // ascending; nil to choose them
	Low, High float64   // where theory expects a threshold
	Saturated float64   // from this λ on nothing changes, and the grid grows no further; 0 if there is none
	Nodes     int       // of the network, which scales the work
	Traps     bool      // it has several domains, in which chains could settle apart
	// Finite says that the curve is one of outbreaks that all end. Its points far above the
	// threshold then matter as much as any, and it may drop off a cliff just past a peak.
	Finite bool
	// Varying says that the network changes in time. Its busy and its quiet times then turn at
	// different λ, which can draw a lone peak out into a broad one.
	Varying bool

	Precision float64 // the relative standard error wanted of each peak and onset
	Effort    float64 // scales the work limit, and above 1 the patience with a trapped point

	Quota     bool       // each point does a set amount of work, whatever it is asked for
	Peaks     bool       // peaks are sought
	Heights   bool       // and their heights matter too
	Crossings []Crossing // an onset is the least λ that is past its own and all earlier ones
}

// farthest is the λ past which the grid grows no further.
func (s Search) farthest() float64 {
	if s.Saturated > 0 {
		return min(s.Saturated, farthestRight*s.High)
	}
	return farthestRight * s.High
}

// State is all that a search remembers between rounds.
type State struct {
	Stage    int     // refinements begun; each halves every error that is aimed at
	Done     bool    // the stage is finished
	Limited  bool    // by the work limit
	Expected float64 // a guess at the events in all
}

// Next asks m for the work of the next round, and reports whether there is one.
func (s Search) Next(st *State, m Method) bool {
	if st.Done {
		return false
	}
	r := newRound(s.survey(*st, m.Samples()))
	if len(r.samples) == 0 {
		r.openGrid()
	} else {
		r.extendGrid()
		r.pursuePeaks()
		r.pursueSuspects()
		r.pursueOnsets()
		r.splitJumps()
		r.pursueShape()
	}
	st.Done = !r.submit(st, m)
	return !st.Done
}

// Refine begins the next stage of a finished search, with four times the work on
// each point that can use it.
func (s Search) Refine(st *State, m Method) {
	*st = State{Stage: st.Stage + 1}
	if s.Quota || !s.Peaks {
		return
	}
	for _, sample := range m.Samples() {
		if sample.Status != Censored && (s.Lambdas != nil || !sample.Deep) {
			m.Measure(sample.Lambda, 4*sample.Events)
		}
	}
}

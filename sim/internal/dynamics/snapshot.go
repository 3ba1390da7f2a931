package dynamics

import (
	"math"
	"slices"
)

// State is all that a simulator needs to go on from where it was.
type State struct {
	Infected, Recovered []uint32
	Clock               float64 // the moment of a network that changes in time; 0 on any other
}

// Snapshot is a [State] packed into one list, since a quasi-stationary chain keeps thousands.
// It holds the infected nodes, the recovered ones, and a trailer of three words: the clock's
// two, and the number recovered under a top bit that no node has.
//
// The trailer is left out where it would say nothing. So a list of infected nodes is a
// snapshot as it stands, and is the same in tasks and checkpoints.
type Snapshot []uint32

const trailerWords, trailerMark = 3, 1 << 31

// Snapshot packs a copy of the state.
func (s State) Snapshot() Snapshot {
	return seal(append(append(roomFor(len(s.Infected), len(s.Recovered), s.Clock), s.Infected...), s.Recovered...), len(s.Recovered), s.Clock)
}

func roomFor(infected, recovered int, clock float64) []uint32 {
	if recovered == 0 && clock == 0 {
		return make([]uint32, 0, infected)
	}
	return make([]uint32, 0, infected+recovered+trailerWords)
}

// seal adds the trailer to the infected and then the recovered nodes.
func seal(nodes []uint32, recovered int, clock float64) Snapshot {
	if recovered == 0 && clock == 0 {
		return nodes
	}
	bits := math.Float64bits(clock)
	return append(nodes, uint32(bits), uint32(bits>>32), trailerMark|uint32(recovered))
}

// State unpacks the snapshot. The caller must not change the lists, which are parts of it.
func (s Snapshot) State() State {
	end := len(s) - trailerWords
	if end < 0 || s[len(s)-1] < trailerMark {
		return State{Infected: slices.Clip(s)}
	}
	infected := end - int(s[len(s)-1]-trailerMark)
	return State{s[:infected:infected], s[infected:end:end], math.Float64frombits(uint64(s[end]) | uint64(s[end+1])<<32)}
}

// Infecting returns the snapshot with these nodes infected too, whatever they were.
func (s Snapshot) Infecting(nodes []uint32) Snapshot {
	state := s.State()
	state.Infected = slices.Concat(nodes, state.Infected)
	slices.Sort(state.Infected)
	state.Infected = slices.Compact(state.Infected)
	state.Recovered = slices.DeleteFunc(slices.Clone(state.Recovered), func(v uint32) bool {
		_, infected := slices.BinarySearch(state.Infected, v)
		return infected
	})
	return state.Snapshot()
}

package measure

import (
	"math"
	"slices"

	"sislab/sim/sis"
)

// twins is a lane of the quasi-stationary method: two independent chains that
// keep the same clock.
//
// There are two because Σρᵢ² is the mean number of nodes infected in both. That
// estimate has no bias however short the run, unlike the square of one chain's
// averages, and needs no sum per node to be carried between tasks.
type twins struct {
	Relax   float64 // time to discard; negative to discard the first quarter
	Average float64 // time to average each chain over; 0 for no end

	Age     float64
	Chains  [2]chain
	Width   float64 // of a batch
	Filled  float64 // time in the last batch
	Batches []batch
	Seen    [2]tally // where the first chain was: earlier, and since the batches last merged
}

const (
	mostBatches        = 32 // the count at which neighbouring batches merge
	longestExploration = 1500
)

// batch holds the sums over one stretch of time.
type batch struct {
	Chains  [2]sis.Moments
	Both    float64 // ∫ (nodes infected in both chains) dt
	Product float64 // ∫ n₁n₂ dt, from the same looks
}

func addMoments(to *sis.Moments, m sis.Moments) {
	to.Time += m.Time
	to.N += m.N
	to.N2 += m.N2
	to.One += m.One
}

func (b *batch) merge(o batch) {
	addMoments(&b.Chains[0], o.Chains[0])
	addMoments(&b.Chains[1], o.Chains[1])
	b.Both += o.Both
	b.Product += o.Product
}

func (t twins) averaged() float64 {
	return float64(float64(max(len(t.Batches)-1, 0))*t.Width) + t.Filled
}

func (t twins) share() float64 {
	switch {
	case t.Average == 0:
		return 0
	case t.averaged() >= t.Average:
		return 1
	}
	return min(t.Age/(t.Relax+t.Average), 0.999)
}

func (t twins) midway() bool { return len(t.Batches) < mostBatches/4 }

func (t twins) quadrupled() work {
	t.Average *= 4
	return t
}

func (t twins) advance(s *shift) (work, error) {
	t.Batches = slices.Clone(t.Batches)
	t.Seen[1] = slices.Clone(t.Seen[1])
	sim := s.process()
	for !s.over() && t.share() < 1 {
		var err error
		if t.Age < t.Relax {
			err = t.relax(s, sim)
		} else {
			err = t.measure(s, sim)
		}
		if err != nil {
			return nil, err
		}
	}
	return t, nil
}

// both runs the first chain for the given time or half of the events left, and
// the second for as long. It returns the chains' sums and the time not used.
func (t *twins) both(s *shift, sim process, time float64, looks [2]func([]uint32)) (b batch, left float64, err error) {
	first := t.Chains[0].resume(s, sim, t.Age, t.exploreUntil())
	if left, err = first.run(time, (s.spent+s.budget)/2, looks[0]); err != nil {
		return b, 0, err
	}
	second := t.Chains[1].resume(s, sim, t.Age, t.exploreUntil())
	if _, err = second.run(time-left, math.MaxInt64, looks[1]); err != nil {
		return b, 0, err
	}
	t.Chains = [2]chain{first.chain, second.chain}
	t.Age += time - left
	return batch{Chains: [2]sis.Moments{first.sums, second.sums}}, left, nil
}

func (t *twins) relax(s *shift, sim process) error {
	// The age at most doubles at a time, since a walk takes its tick from it.
	time := min(t.Relax-t.Age, max(t.Age, 64))
	last := time == t.Relax-t.Age
	_, left, err := t.both(s, sim, time, [2]func([]uint32){})
	if last && left == 0 {
		t.Age = t.Relax
	}
	return err
}

func (t *twins) measure(s *shift, sim process) error {
	if len(t.Batches) == 0 || t.Filled == t.Width {
		t.openBatch()
	}
	time := t.Width - t.Filled
	v := s.visits.begin(s.graph.Nodes())
	sums, left, err := t.both(s, sim, time, [2]func([]uint32){v.mark, v.match})
	if err != nil {
		return err
	}
	both, product := v.overlap()
	sums.Both, sums.Product = float64(both*(time-left)), float64(product*(time-left))
	t.Seen[1] = v.end(t.Seen[1], s.bins, time-left)
	t.Batches[len(t.Batches)-1].merge(sums)
	t.Filled = t.Width - left
	return nil
}

func (t *twins) openBatch() {
	if len(t.Batches) == mostBatches {
		for i := range mostBatches / 2 {
			pair := t.Batches[2*i]
			pair.merge(t.Batches[2*i+1])
			t.Batches[i] = pair
		}
		t.Batches = t.Batches[:mostBatches/2]
		t.Width *= 2
		if t.Relax >= 0 {
			t.Seen[1] = t.Seen[1].plus(t.Seen[0])
		}
		t.Seen = [2]tally{t.Seen[1], nil}
		if t.Relax < 0 && t.Width == 2*firstWidth {
			t.Seen[0] = nil // it holds the start
		}
	}
	t.Batches = append(t.Batches, batch{})
	t.Filled = 0
}

// exploreUntil is the age up to which the chains may explore.
func (t twins) exploreUntil() float64 {
	if t.Relax < 0 {
		return longestExploration
	}
	return min(t.Relax/2, 4*longestExploration)
}

// unsettled reports that the batches that count begin too soon after exploring.
func (t twins) unsettled() bool {
	return t.Relax < 0 && t.Age/4 < 1.25*max(t.Chains[0].Explored, t.Chains[1].Explored)
}

// kept returns the batches that count.
func (t twins) kept() []batch {
	if t.Relax < 0 {
		return t.Batches[(len(t.Batches)+3)/4:]
	}
	return t.Batches
}

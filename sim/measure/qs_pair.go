package measure

import (
	"math"
	"slices"

	"sislab/sim/internal/dynamics"
	"sislab/sim/measure/internal/stats"
	"sislab/sim/sis"
)

// chainPair is a lane of the quasi-stationary method: two independent chains that
// keep the same clock. The first starts everywhere and the second in one domain, so
// they close in on the quasi-stationary state from above and from below.
//
// They share a lane because Σρᵢ² is the mean number of nodes infected in both. That
// estimate has no bias however short the run, unlike the square of one chain's
// averages, and needs no sum per node to be carried between tasks.
type chainPair struct {
	Relax   float64 // time to discard; negative to discard the first quarter
	Average float64 // time to average each chain over; 0 for no end
	Domain  int     // where the second chain starts, counted round the suspected ones
	Lap     float64 // of the record, if there is one
	Moment  float64 // of it, at which both chains start

	Age     float64
	Chains  [2]chain
	Review  review
	Width   float64 // of a batch
	Filled  float64 // time in the last batch
	Batches []batch
	Seen    [2]tally // where the first chain was: earlier, and since the batches last merged
}

const (
	firstWidth  = 4  // the time that a batch spans at first, without a set averaging time
	mostBatches = 32 // the count at which neighbouring batches merge
	// warmUp is the share of the time that is discarded without a set relaxation time.
	warmUp = 0.25
	// A chain that was disturbed at some age has forgotten that by recovery times that
	// age, since its list remembers only a sixteenth. Its warm-up is prolonged to there,
	// but to no more than longestWarmUp.
	recovery, longestWarmUp = 1.25, 0.6
)

// batch holds the sums over one stretch of time.
type batch struct {
	Chains  [2]sis.Moments
	Deaths  [2]int
	Both    float64 // ∫ (nodes infected in both chains) dt
	Product float64 // ∫ n₁n₂ dt, from the same looks
	Apart   float64 // ∫ (n₁−n₂)²/2 dt, on a record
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
	b.Deaths = [2]int{b.Deaths[0] + o.Deaths[0], b.Deaths[1] + o.Deaths[1]}
	b.Both += o.Both
	b.Product += o.Product
	b.Apart += o.Apart
}

func (t chainPair) averaged() float64 {
	return float64(float64(max(len(t.Batches)-1, 0))*t.Width) + t.Filled
}

func (t chainPair) share() float64 {
	switch {
	case t.Average == 0:
		return 0
	case t.averaged() >= t.Average:
		return 1
	}
	return min(t.Age/(t.Relax+t.Average), 0.999)
}

func (t chainPair) midway() bool { return len(t.Batches) < mostBatches/4 }

func (t chainPair) quadrupled() work {
	t.Average *= 4
	return t
}

func (t chainPair) advance(s *step) (work, error) {
	t.Batches = slices.Clone(t.Batches)
	t.Seen[1] = slices.Clone(t.Seen[1])
	sim := s.process()
	if t.Lap > 0 && t.Age == 0 {
		t.Moment = float64(s.rand.Float64() * t.Lap)
	}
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
func (t *chainPair) both(s *step, sim dynamics.Process, time float64, looks [2]looker) (b batch, left float64, err error) {
	starting := func(nodes func() []uint32) func() dynamics.Snapshot {
		return func() dynamics.Snapshot { return dynamics.State{Infected: nodes(), Clock: t.Moment}.Snapshot() }
	}
	first := t.Chains[0].resume(s, sim, starting(s.everywhere), t.Age, t.exploreUntil())
	if left, err = first.run(time, (s.spent+s.budget)/2, looks[0]); err != nil {
		return b, 0, err
	}
	domain := func() []uint32 { return s.from(s.part.Domains[t.Domain%len(s.part.Domains)].Nodes...) }
	second := t.Chains[1].resume(s, sim, starting(domain), t.Age, t.exploreUntil())
	if _, err = second.run(time-left, math.MaxInt64, looks[1]); err != nil {
		return b, 0, err
	}
	b = batch{Chains: [2]sis.Moments{first.sums, second.sums}, Deaths: [2]int{first.Deaths - t.Chains[0].Deaths, second.Deaths - t.Chains[1].Deaths}}
	t.Chains = [2]chain{first.chain, second.chain}
	t.Age += time - left
	return b, left, t.review(s)
}

func (t *chainPair) relax(s *step, sim dynamics.Process) error {
	// The age at most doubles at a time, since a chain takes its tick from it.
	time := min(t.Relax-t.Age, max(t.Age, firstReview))
	last := time == t.Relax-t.Age
	_, left, err := t.both(s, sim, time, [2]looker{})
	if last && left == 0 {
		t.Age = t.Relax
	}
	return err
}

func (t *chainPair) measure(s *step, sim dynamics.Process) error {
	if len(t.Batches) == 0 || t.Filled == t.Width {
		t.openBatch()
	}
	time := t.Width - t.Filled
	v := s.visits.begin(s.graph.Nodes())
	sums, left, err := t.both(s, sim, time, [2]looker{v.mark, v.match})
	if err != nil {
		return err
	}
	both, product := v.overlap()
	sums.Both, sums.Product = float64(both*(time-left)), float64(product*(time-left))
	if t.Lap > 0 {
		sums.Apart = v.apart
	}
	t.Seen[1] = v.end(t.Seen[1], s.part, s.Drawn, time-left)
	t.Batches[len(t.Batches)-1].merge(sums)
	t.Filled = t.Width - left
	return nil
}

func (t *chainPair) openBatch() {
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
		if t.Relax < 0 && t.Width == 2*wholeLaps(firstWidth, t.Lap) {
			t.Seen[0] = nil // it holds the start
		}
	}
	t.Batches = append(t.Batches, batch{})
	t.Filled = 0
}

// exploreUntil is the age up to which the chains may explore.
func (t chainPair) exploreUntil() float64 {
	if t.Relax < 0 {
		return longestExploration
	}
	return min(t.Relax/2, 4*longestExploration)
}

// recovered is the share of the time after which both chains have forgotten their
// last disturbance.
func (t chainPair) recovered() float64 {
	return recovery * max(t.Chains[0].Disturbed, t.Chains[1].Disturbed) / t.Age
}

// unsettled reports that the batches that count begin too soon after a disturbance.
func (t chainPair) unsettled() bool {
	return t.Relax < 0 && (t.recovered() > longestWarmUp || t.shortListed())
}

// kept returns the batches that count.
func (t chainPair) kept() []batch {
	if t.Relax >= 0 || len(t.Batches) == 0 {
		return t.Batches
	}
	discarded := stats.Clamp(t.recovered(), warmUp, longestWarmUp)
	kept := t.Batches[int(math.Ceil(discarded*float64(len(t.Batches)))):]
	if t.Lap > 0 && t.Filled < t.Width && len(kept) > 0 { // a part of a lap would weigh some hours more
		return kept[:len(kept)-1]
	}
	return kept
}

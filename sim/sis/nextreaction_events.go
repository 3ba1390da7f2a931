package sis

import "math"

// Run simulates until duration has elapsed, the epidemic is extinct or the given number of
// events has happened.
func (k *NextReaction) Run(duration float64, events int64) Leg {
	var unused Moments
	return k.advance(duration, math.MaxInt, events, &unused)
}

// Average is Run, and adds the leg's time integrals to m.
func (k *NextReaction) Average(duration float64, events int64, m *Moments) Leg {
	return k.advance(duration, math.MaxInt, events, m)
}

// Spread simulates until cover nodes are covered, the epidemic is extinct or the given number
// of events has happened.
func (k *NextReaction) Spread(cover int, events int64) Leg {
	var unused Moments
	return k.advance(math.Inf(1), cover, events, &unused)
}

func (k *NextReaction) advance(duration float64, cover int, events int64, m *Moments) (leg Leg) {
	start, end, c := k.now, k.now+duration, &k.calendar
	for k.count > 0 && len(k.covered) < cover && leg.Events < events && !leg.Reached {
		switch {
		case !c.fits(k.count):
			k.fit(k.count)
		case c.apart && (k.now < c.midnight() || !c.dayIsOver()):
			k.playDay(end, cover, events, &leg, m)
		case !c.dayIsOver():
			k.play(end, &leg, m)
		case !c.open(): // a held node has nobody to infect
			return leg
		case k.times != nil:
			k.times.foresee(c.today)
		}
		leg.Time = k.now - start
	}
	if leg.Reached {
		leg.Time = duration
	}
	return leg
}

// fit suits the calendar to that many infected nodes.
func (k *NextReaction) fit(infected int) {
	k.calendar.fit(infected, k.now, infected >= crowdNodes && k.journal == nil && k.times == nil)
}

// play plays the next reaction, or waits until end.
func (k *NextReaction) play(end float64, leg *Leg, m *Moments) {
	r, ok := k.calendar.take(end)
	if !ok {
		r.time, leg.Reached = end, true
	}
	m.add(k.count, r.time-k.now)
	if k.now = r.time; !ok {
		return
	}
	leg.Events++
	if r.until <= recoveryMark {
		k.end(r)
		leg.Changes++
		return
	}
	if r.span < 0 {
		k.remind(r)
		return
	}
	if k.journal.record(r.source(), r.target()); r.time > k.nodes[r.target()].free {
		k.infect(r.target())
		leg.Changes++
	}
	k.retry(r)
}

// end plays a recovery or a loss of immunity.
func (k *NextReaction) end(r reaction) {
	if r.until == waningMark {
		k.immune--
		return
	}
	k.count--
	if k.journal.record(r.target(), r.target()); k.rule.Immunity {
		k.rest(r.target(), r.span)
	}
}

// rest counts a node as immune until that time.
func (k *NextReaction) rest(v uint32, until float64) {
	if k.immune++; k.rule.Waning == 0 {
		k.forGood = append(k.forGood, v)
	} else {
		k.calendar.addEnding(reaction{time: until, until: waningMark, nodes: uint64(v)})
	}
}

// immuneUntil draws when a node that recovers at that time is susceptible again.
func (k *NextReaction) immuneUntil(recovery float64) float64 {
	if k.rule.Waning == 0 {
		return math.Inf(1)
	}
	return justAfter(recovery + k.rand.Exp()/k.rule.Waning)
}

// justAfter adds a unit in the last place, which keeps an effect after its cause however
// short the wait. +Inf becomes NaN, which is before no time either.
func justAfter(time float64) float64 { return math.Float64frombits(math.Float64bits(time) + 1) }

// earlier and later are min and max for times, which are positive.
func earlier(a, b float64) float64 {
	return math.Float64frombits(min(math.Float64bits(a), math.Float64bits(b)))
}

func later(a, b float64) float64 {
	return math.Float64frombits(max(math.Float64bits(a), math.Float64bits(b)))
}

// infect infects a susceptible node, and files all that follows from that.
func (k *NextReaction) infect(v uint32) {
	k.cover(v)
	k.count++
	n, until := &k.nodes[v], k.now+k.rand.Exp()
	if n.free = until; k.rule.Immunity {
		n.free = k.immuneUntil(until)
	}
	k.calendar.addEnding(reaction{until, recoveryMark, n.free, uint64(v)})
	if k.times != nil {
		k.meet(v, until)
	} else {
		k.attemptUntil(v, until, k.rand.Exp())
	}
}

// attemptUntil files the first attempt on each of a node's edges from now until that time. x is an
// exponential variate.
func (k *NextReaction) attemptUntil(v uint32, until, x float64) {
	listed := len(k.attempts)
	k.walk(v, until, x)
	for _, r := range k.attempts[listed:] {
		k.file(r)
	}
	k.attempts = k.attempts[:listed]
}

// retry files an edge's next attempt.
func (k *NextReaction) retry(r reaction) {
	r.time = float64(k.rand.Exp() * r.span)
	k.file(r)
}

// file starts an attempt's wait now, or when its target will be susceptible, since earlier attempts
// would fail and waits have no memory. It is dropped if its source has recovered by then.
func (k *NextReaction) file(r reaction) {
	from := k.now
	if k.journal == nil {
		from = later(from, k.nodes[r.target()].free)
	}
	if r.time = justAfter(from + r.time); r.time < r.until {
		k.calendar.add(r)
	}
}

// share returns how much of λ each edge of a node of that degree gets.
func (k *NextReaction) share(degree int) float64 {
	if k.rule.ContactLimit > 0 && degree > 0 {
		return float64(k.rule.Contacts(degree)) / float64(degree)
	}
	return 1
}

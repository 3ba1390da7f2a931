package share

// What a client may hold, as parts of the budget. One guest leaves room for the next, and all of
// them for the host.
const (
	oneGuestShare, allGuestsShare = 0.5, 0.75
	// Lasting claims leave headroomShare, up to mostHeadroom, so that a preview or a download
	// need not wait for a run to end.
	headroomShare, mostHeadroom = 0.125, 256 << 20
)

// scope is a set of claims that has a limit.
type scope struct {
	guests  bool
	name    string // of the one guest; empty for all
	lasting bool   // it leaves out the claims that are brief
}

// scopes returns those that a client's claims count in.
func (c Client) scopes() []scope {
	all := []scope{{}}
	if c.Guest {
		all = append(all, scope{guests: true}, scope{guests: true, name: c.Name})
	}
	if c.Lasting {
		for _, s := range all {
			s.lasting = true
			all = append(all, s)
		}
	}
	return all
}

func (s scope) limit(budget int64) int64 {
	if s.lasting {
		budget -= min(int64(headroomShare*float64(budget)), mostHeadroom)
	}
	switch {
	case s.name != "":
		return int64(oneGuestShare * float64(budget))
	case s.guests:
		return int64(allGuestsShare * float64(budget))
	}
	return budget
}

// usage is the bytes that some claims hold in each scope.
type usage map[scope]int64

func (u usage) add(c *Claim, bytes int64) {
	for _, s := range c.scopes {
		if u[s] += bytes; u[s] == 0 {
			delete(u, s)
		}
	}
}

// fits reports whether a request can be granted beside those claims.
func (u usage) fits(r *request) bool {
	c, bytes := r.claim, r.bytes+r.room
	if r.job && c.jobs > 0 {
		bytes += r.bytes
	}
	for _, s := range c.scopes {
		if u[s]+bytes > s.limit(c.ledger.budget) {
			return false
		}
	}
	return true
}

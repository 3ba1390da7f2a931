package network

import (
	"context"
	"errors"
	"fmt"
	"math"

	"sislab/sim/internal/poll"
)

// ContactList is a record of contacts as a file lists it. Each of its edges is there for a while.
type ContactList struct {
	EdgeList
	Timing             // Build sets its Ticks, unless they are given
	Spells [][2]uint32 // of each edge: the tick at which it begins, and the one after its last
}

// Build makes the graph and its [Record], in O(N + C log C) for C contacts.
//
// Without weights, the contacts of a pair that overlap are one. With them they add, as the
// edges of an [EdgeList] do. Dropped counts as Duplicates those that overlap or repeat.
func (c ContactList) Build(ctx context.Context) (*Graph, Dropped, error) {
	dropped, err := c.check()
	if err != nil {
		return nil, Dropped{}, err
	}
	if err := c.checkTimes(); err != nil {
		return nil, Dropped{}, err
	}
	dropped.Mirrored = c.mirrored()
	p := poll.New(ctx)
	s := gatherContacts(c.Nodes, c.Weights != nil, c.Directed, func(add func(Meeting)) {
		for i := 0; i < len(c.Spells) && !p.Stop(1); i++ {
			if m := c.meeting(i); m.From != m.To && m.Weight > 0 && (!dropped.Mirrored || m.From < m.To) {
				add(m)
			}
		}
	})
	g, timing := &Graph{labels: c.Labels, directed: c.Directed}, c.Timing // the lists can be freed from here on
	if p.Err() == nil {
		dropped.Duplicates = s.join(p)
	}
	if p.Err() == nil {
		s.cutLongContacts()
		g.average(p, &Record{timing, s})
	}
	if p.Err() != nil {
		return nil, Dropped{}, p.Err()
	}
	return g, dropped, nil
}

func (c *ContactList) meeting(i int) Meeting {
	return Meeting{c.Ends[2*i], Contact{c.Spells[i][0], c.Spells[i][1], c.Ends[2*i+1]}, c.weight(i)}
}

func (c *ContactList) checkTimes() error {
	if len(c.Spells) != len(c.Ends)/2 || len(c.Spells) > MaxEdges/2 {
		return fmt.Errorf("%d times do not fit %d contacts, of which there can be %d", len(c.Spells), len(c.Ends)/2, MaxEdges/2)
	}
	for i, spell := range c.Spells {
		if c.Ticks = max(c.Ticks, spell[1]); spell[0] >= spell[1] {
			return fmt.Errorf("contact %d does not end after it begins", i+1)
		}
	}
	return c.validate()
}

func (t Timing) validate() error {
	positive := func(x float64) bool { return x > 0 && !math.IsInf(x, 0) }
	if !positive(t.Tick) || !positive(t.Span()) || !positive(t.InfectiousPeriod) || !positive(t.Lap()) || !(t.Unit >= 0 && t.Step >= 0) {
		return errors.New("a record needs a tick, a length and an infectious period above 0")
	}
	return nil
}

// mirrored reports whether contacts with weights but no directions are all listed both ways. Each
// adds a hash one way round, and takes it away the other.
func (c *ContactList) mirrored() bool {
	if c.Directed || c.Weights == nil {
		return false
	}
	var balance uint64
	for i := range c.Spells {
		if m := c.meeting(i); m.From != m.To {
			balance += m.signedHash()
		}
	}
	return balance == 0 && len(c.Spells) > 0
}

func (m Meeting) signedHash() uint64 {
	pair := edgeHash(int(min(m.From, m.To)), int(max(m.From, m.To))) ^ edgeHash(int(m.Start), int(m.End)) ^ math.Float64bits(m.Weight)
	hash := edgeHash(int(pair>>33), int(uint32(pair)>>1)) + pair
	if m.From > m.To {
		return -hash
	}
	return hash
}

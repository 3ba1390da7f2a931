package lab

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	simlab "sislab/sim/lab"
	"sislab/sim/network"
	"sislab/sim/network/layout"
	"sislab/sim/param"
	"sislab/sim/study"
)

const (
	maxNodes = 2_000_000
	// Commands that come while a network is being opened are kept up to backlogBytes, the latest first.
	backlogBytes = 256 << 10
)

var errOvertaken = errors.New("another network was opened while this one was waiting for memory")

// waiting is the message that says why no scene has come yet.
type waiting struct {
	Type   string `json:"type"`
	Reason string `json:"reason"`
}

// open makes the command's network the Lab's. Meanwhile it keeps reading the socket, or its end would
// go unseen. If it has to wait for memory, it gives up the network that is open, says so, and
// lets a later open take its place.
func (s *session) open(ctx context.Context, c command) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var opened bench
	stalled, done := make(chan struct{}, 1), make(chan error, 1)
	go func() {
		done <- guarded(func() (err error) {
			opened, err = s.load(ctx, c, func() {
				if len(stalled) == 0 {
					stalled <- struct{}{}
				}
			})
			return err
		})()
	}()
	for waited := false; ; {
		select {
		case data := <-s.commands:
			s.postpone(data)
		case <-stalled:
			waited = true
			s.replace(bench{})
			if err := s.send(waiting{"waiting", "The server's memory is taken by other Labs and runs. This network opens as soon as there is room; a smaller one may fit now."}); err != nil {
				cancel(err)
			}
		case err := <-done:
			if errors.Is(context.Cause(ctx), errOvertaken) && err != nil {
				return errOvertaken
			}
			if err == nil {
				s.replace(opened)
				s.epidemic.OnInfection = s.spark
			}
			return err
		}
		if i := slices.IndexFunc(s.backlog, isOpen); waited && i >= 0 {
			s.backlog = s.backlog[i:]
			cancel(errOvertaken)
		}
	}
}

func isOpen(data []byte) bool {
	c, err := parseCommand(data)
	return err == nil && c.Type == "open"
}

func (s *session) postpone(data []byte) {
	if c, err := parseCommand(data); err == nil && c.Type == "watch" {
		return
	}
	s.backlog = append(s.backlog, data)
	for kept, i := 0, len(s.backlog)-2; i >= 0; i-- {
		if kept += len(s.backlog[i]); kept > backlogBytes {
			s.backlog = slices.Delete(s.backlog, 0, i+1)
			return
		}
	}
}

// replace lets go of the network that is open, and of its memory.
func (s *session) replace(b bench) {
	if s.claim != nil {
		s.solver.abandon()
		s.claim.Release()
	}
	s.bench = b
}

// load touches nothing of the session that changes.
func (s *session) load(ctx context.Context, c command, waiting func()) (b bench, err error) {
	chosen, err := study.ParseNetwork(c.Study)
	if err != nil {
		return b, err
	}
	if err := checkSize(chosen.Extent().Nodes); err != nil {
		return b, err
	}
	admitted, claim, err := s.admit(c.Study, waiting)
	if err != nil {
		return b, err
	}
	defer func() {
		if b.claim == nil {
			claim.Release()
		}
	}()
	g, err := claim.Graph(ctx, admitted, bytesBeside)
	if err != nil {
		return b, err
	}
	if err := checkSize(g.Nodes()); err != nil {
		return b, err
	}
	if r := g.Record(); r != nil && r.Count() > maxContacts {
		return b, param.Errorf("network", "the Lab replays up to 2 million contacts, and this record has %d: choose a shorter one, or study it on the Thresholds page", r.Count())
	}
	var drawn *scene
	err = claim.Compute(ctx, func(ctx context.Context) (err error) {
		if drawn, err = s.labs.scenes.get(ctx, chosen, g); err == nil {
			err = c.fits(drawn)
		}
		return err
	})
	if err != nil {
		return b, err
	}
	b = bench{claim: claim, graph: g, dynamics: chosen.Dynamics, scene: drawn, epidemic: simlab.NewOf(g, rand.Uint64(), chosen.DynamicsRow().Rule), speed: 1, playing: true}
	if drawn.Record != nil {
		b.speed = drawn.Record.Speed
	}
	b.epidemic.Lambda = drawn.livelyLambda()
	return b, nil
}

// bytesBeside is the memory that a Lab takes beside its graph: the epidemic, the drawing, and
// the copy without the immune nodes whose thresholds are worked out.
func bytesBeside(g *network.Graph) int64 {
	const perNode, perContact, perDrawnNode, perDrawnEdge, perSocket = 48, 25, 500, 50, 128 << 10
	bytes := perSocket + perNode*g.Nodes() + perDrawnNode*min(g.Nodes(), layout.MaxNodes) + perDrawnEdge*min(g.Edges(), layout.MaxEdges)
	if r := g.Record(); r != nil {
		bytes += perContact * r.Count()
	}
	return int64(bytes) + g.Bytes() + study.SummaryBytes(g)
}

func checkSize(nodes int) error {
	if nodes > maxNodes {
		return param.Errorf("network.nodes", "the Lab takes up to 2 million nodes, and this network has %d: choose a smaller one, or study it on the Thresholds page", nodes)
	}
	return nil
}

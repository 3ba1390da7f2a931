package lab

import (
	"context"
	"errors"
	"time"

	simlab "sislab/sim/lab"
	"sislab/sim/measure"
	"sislab/sim/network"
	"sislab/sim/study"
)

const (
	frameInterval = time.Second / 20
	longestFrame  = 5 * frameInterval // after a longer hold-up, time is not made good
	watchLease    = 3 * time.Second   // how long a command shows that somebody is watching
	sparksInFrame = 120
)

// session is one socket's Lab. One goroutine owns it.
type session struct {
	labs      *Labs
	admit     Admit
	solver    *solver
	commands  <-chan []byte
	backlog   [][]byte    // commands that came while a network was being opened
	postponed chan []byte // holds the first of them
	send      func(message any) error

	watched   time.Time    // of the latest command
	ticker    *time.Ticker // nil while nothing is simulated
	lastFrame time.Time
	bench
}

// bench is what opening a network replaces.
type bench struct {
	claim    *study.Claim
	graph    *network.Graph
	dynamics *measure.Dynamics
	scene    *scene
	epidemic *simlab.Epidemic
	awaited  *thresholds // the latest request to the solver

	speed    float64
	playing  bool
	split    bool
	stepping float64  // the time that steps have asked for and not yet got
	sparks   []uint32 // see [frame]
}

// frame is the message that shows the present state.
type frame struct {
	Type   string  `json:"type"`
	T      float64 `json:"t"`
	Lambda float64 `json:"lambda"`
	Split  bool    `json:"split"`
	Counts [2]int  `json:"counts"` // infected in the whole network: main copy, twin

	// State holds two bits per drawn node, lowest first: the copies it is infected in.
	State []byte `json:"state"`
	// Where recovery gives immunity, these are Counts and State for the recovered.
	Recovered      []int  `json:"recovered,omitempty"`
	RecoveredState []byte `json:"recovered_state,omitempty"`
	// Sparks are some of the infections between drawn nodes since the last frame,
	// each as from<<14 | to<<2 | copies.
	Sparks []uint32 `json:"sparks,omitempty"`
	// On a record: where in it the epidemic is, and the contacts that are on, as from<<12 | to.
	Clock    string   `json:"clock,omitempty"`
	Contacts []uint32 `json:"contacts,omitempty"`
	// Limited is the speed achieved, if the budget of work did not allow the one asked for.
	Limited float64 `json:"limited,omitempty"`
}

func (s *session) run(ctx context.Context) error {
	defer s.replace(bench{})
	defer s.pace(false)
	s.postponed = make(chan []byte, 1)
	for {
		var messages []any
		var err error
		select {
		case <-ctx.Done():
			return ctx.Err()
		case data := <-s.next():
			if messages, err = s.obey(ctx, data); errors.Is(err, ErrPanic) {
				return err
			} else if err != nil {
				messages = []any{refuse(err)}
			}
		case answer := <-s.solver.solved:
			if answer == s.awaited {
				messages = []any{answer}
			}
		case <-s.pace(s.busy()):
			messages = []any{s.advance()}
		}
		for _, message := range messages {
			if err := s.send(message); err != nil {
				return err
			}
		}
	}
}

// next returns where the next command comes from.
func (s *session) next() <-chan []byte {
	if len(s.postponed) == 0 && len(s.backlog) > 0 {
		s.postponed <- s.backlog[0]
		s.backlog = s.backlog[1:]
	}
	if len(s.postponed) > 0 {
		return s.postponed
	}
	return s.commands
}

// busy reports whether there is anything to simulate, and anybody to see it.
func (s *session) busy() bool {
	return s.epidemic != nil && !s.epidemic.Extinct() && (s.playing || s.stepping > 0) && time.Since(s.watched) < watchLease
}

// pace starts or stops the frames, and returns the channel on which they fall due.
func (s *session) pace(on bool) <-chan time.Time {
	switch {
	case on && s.ticker == nil:
		s.ticker, s.lastFrame = time.NewTicker(frameInterval), time.Now()
		s.labs.running.Add(1)
	case !on && s.ticker != nil:
		s.ticker.Stop()
		s.ticker, s.stepping = nil, 0
		s.labs.running.Add(-1)
	}
	if !on {
		return nil
	}
	return s.ticker.C
}

// advance simulates up to the present, as far as the budget allows.
func (s *session) advance() frame {
	now := time.Now()
	seconds := min(now.Sub(s.lastFrame), longestFrame).Seconds()
	s.lastFrame = now
	duration := s.stepping
	if s.playing {
		duration = s.speed * seconds
	}

	before := s.epidemic.Time
	kept := s.epidemic.Advance(duration, s.labs.eventsPerFrame())
	simulated := s.epidemic.Time - before
	f := s.frame()
	s.stepping = 0
	switch {
	case !kept && s.playing:
		f.Limited = simulated / seconds
	case !kept:
		s.stepping = duration - simulated
	}
	return f
}

func (s *session) frame() frame {
	f := frame{Type: "frame", T: s.epidemic.Time, Lambda: s.epidemic.Lambda, Split: s.split, Sparks: s.sparks}
	f.Counts[0], f.Counts[1] = s.epidemic.Counts()
	f.State = s.packed(s.epidemic.Infected)
	if s.scene.Immunity {
		main, twin := s.epidemic.RecoveredCounts()
		f.Recovered, f.RecoveredState = []int{main, twin}, s.packed(s.epidemic.Recovered)
	}
	if r := s.graph.Record(); r != nil {
		f.Clock, f.Contacts = clockAt(r, f.T), s.drawnContacts()
	}
	s.sparks = nil
	return f
}

func (s *session) packed(in func(v uint32) simlab.Copies) []byte {
	const perByte = 4
	bits := make([]byte, (len(s.scene.Nodes)+perByte-1)/perByte)
	for i, v := range s.scene.Nodes {
		bits[i/perByte] |= byte(in(v)) << (i % perByte * 2)
	}
	return bits
}

func (s *session) spark(from, to uint32, in simlab.Copies) {
	if len(s.sparks) == sparksInFrame {
		return
	}
	if i, j, drawn := s.scene.placesOf(from, to); drawn {
		s.sparks = append(s.sparks, uint32(i<<14|j<<2)|uint32(in))
	}
}

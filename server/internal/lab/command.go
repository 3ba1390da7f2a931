package lab

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"sislab/sim/param"
)

const (
	maxRate       = 1000 // of the lightest edge
	largestLambda = 1e90
	maxSpeed      = 1000
	stepTime      = 0.1
)

// command is a message from the page. Any command may carry the settings, which
// take effect before its action.
type command struct {
	Type string `json:"type"`

	Lambda  *float64  `json:"lambda"`
	Speed   *float64  `json:"speed"` // time simulated per second
	Playing *bool     `json:"playing"`
	Split   *bool     `json:"split"`
	Immune  *[]uint32 `json:"immune"` // all of the immune nodes

	Study     json.RawMessage `json:"study"`     // open
	Time      float64         `json:"time"`      // open: where the clock starts
	Nodes     []uint32        `json:"nodes"`     // infect; open and restart: in place of a random few
	Recovered []uint32        `json:"recovered"` // open and restart: the nodes that have recovered
}

func parseCommand(data []byte) (command, error) {
	var c command
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&c); err != nil {
		return c, fmt.Errorf("not a command of the Lab: %w", err)
	}
	switch {
	case !slices.Contains([]string{"open", "watch", "set", "step", "infect", "reseed", "restart"}, c.Type):
		return c, param.Errorf("type", "%q is not a command: use open, watch, set, step, infect, reseed or restart", c.Type)
	case c.Speed != nil && (*c.Speed <= 0 || *c.Speed > maxSpeed):
		return c, param.Errorf("speed", "a speed of %g is out of range: use more than 0, up to %d", *c.Speed, maxSpeed)
	case c.Time < 0 || c.Time > 1e9:
		return c, param.Errorf("time", "a time of %g is out of range: use 0 to 1e9", c.Time)
	}
	return c, nil
}

// fits checks that the command names only nodes of the scene's network, and a λ that suits it.
func (c command) fits(s *scene) error {
	if c.Lambda != nil && (*c.Lambda < 0 || *c.Lambda > s.MaxLambda) {
		return param.Errorf("lambda", "λ = %g is out of range: use 0 to %g", *c.Lambda, s.MaxLambda)
	}
	size := s.Size
	lists := map[string][]uint32{"nodes": c.Nodes, "recovered": c.Recovered}
	if c.Immune != nil {
		lists["immune"] = *c.Immune
	}
	for field, nodes := range lists {
		if len(nodes) > 0 && int(slices.Max(nodes)) >= size {
			return param.Errorf(field, "there is no node %d: this network's are numbered 0 to %d", slices.Max(nodes), size-1)
		}
	}
	return nil
}

// obey carries out a command and returns the messages that answer it. A command
// that is refused changes nothing.
func (s *session) obey(ctx context.Context, data []byte) (answers []any, err error) {
	c, err := parseCommand(data)
	switch {
	case err != nil:
		return nil, err
	case c.Type == "open":
		if err := s.open(ctx, c); err != nil {
			return nil, err
		}
		answers = append(answers, s.scene)
	case c.Type == "watch":
		s.watched = time.Now()
		return nil, nil
	case s.epidemic == nil:
		return nil, errors.New("no network is open: send the command open first")
	}
	if err := c.fits(s.scene); err != nil {
		return nil, err
	}
	s.watched = time.Now()
	s.configure(c)
	s.act(c)
	return append(answers, s.frame()), nil
}

func (s *session) configure(c command) {
	if c.Lambda != nil {
		s.epidemic.Lambda = *c.Lambda
	}
	if c.Speed != nil {
		s.speed = *c.Speed
	}
	if c.Playing != nil {
		s.playing = *c.Playing
	}
	if c.Split != nil {
		s.split = *c.Split
		s.epidemic.Split(s.split)
	}
	if c.Immune != nil {
		immune := slices.Compact(slices.Sorted(slices.Values(*c.Immune)))
		s.epidemic.Immunize(immune)
		if len(immune) > 0 || s.awaited != nil {
			s.awaited = s.solver.ask(s.bench, immune)
		}
	}
}

func (s *session) act(c command) {
	switch c.Type {
	case "step":
		step := stepTime
		if s.scene.Record != nil { // its speeds differ by orders of magnitude
			step *= s.speed
		}
		s.playing, s.stepping = false, s.stepping+step
	case "open", "restart", "reseed":
		if c.Type != "reseed" {
			s.epidemic.Time, s.stepping = c.Time, 0
		}
		// Enough that bad luck alone will hardly end the epidemic.
		// Where recovery gives immunity, a smaller share leaves room for the wave.
		const fewest, usualShare, waveShare = 10, 20, 40
		count, share := 0, usualShare
		if s.scene.Immunity {
			share = waveShare
		}
		if c.Nodes == nil {
			count = max(min(fewest, (s.graph.Nodes()+1)/2), s.graph.Nodes()/share)
		}
		if s.epidemic.Seed(count); count > 0 {
			for _, v := range s.scene.spreaders() {
				s.epidemic.Infect(v)
			}
		}
	}
	for _, v := range c.Recovered {
		s.epidemic.Recover(v)
	}
	for _, v := range c.Nodes {
		s.epidemic.Infect(v)
	}
}

// refusal is the message that says why a command was not carried out.
type refusal struct {
	Type  string `json:"type"`
	Error string `json:"error"`
	Field string `json:"field,omitempty"`
}

func refuse(err error) refusal {
	if cause, ok := errors.AsType[*param.Error](err); ok {
		return refusal{Type: "error", Error: cause.Message, Field: cause.Field}
	}
	return refusal{Type: "error", Error: err.Error()}
}

package lab

import (
	"fmt"
	"math"
	"slices"
	"time"

	"sislab/sim/network"
	"sislab/sim/param"
)

const (
	// maxContacts keeps a Lab's own copy of them below 50 MB.
	maxContacts     = 2_000_000
	contactsInFrame = 1000
)

// record is what a scene says of a network that changes in time.
type record struct {
	Lap      float64   `json:"lap"`      // its length in units of time, after which it repeats
	Activity []float64 `json:"activity"` // in equal stretches, relative to the busiest
	Period   string    `json:"period"`   // the infectious one, in words
	Speeds   []pace    `json:"speeds"`   // rising
	Speed    float64   `json:"speed"`    // the one to start at
}

// pace is a speed, with the stretch of the record that it plays in a second.
type pace struct {
	Speed float64 `json:"speed"`
	Label string  `json:"label"`
}

func describeRecord(r *network.Record) *record {
	const (
		stretches = 160
		// The record is played in about lapSeconds, and an infection in periodSeconds, whichever is slower.
		lapSeconds, periodSeconds = 20, 1
		slowest, fastest          = 0.02, 200 // times that
	)
	d := &record{Lap: r.Lap(), Activity: r.Activity(min(stretches, int(r.Ticks))), Period: param.SpellSpan(r.InfectiousPeriod, r.Unit)}
	busiest := max(slices.Max(d.Activity), math.SmallestNonzeroFloat64)
	for i := range d.Activity {
		d.Activity[i] /= busiest
	}
	rounded(d.Activity)
	wanted := min(r.Span()/lapSeconds, r.InfectiousPeriod/periodSeconds)
	for _, length := range roundLengths(r.Unit) {
		if speed := length / r.InfectiousPeriod; length >= slowest*wanted && length <= fastest*wanted && speed <= maxSpeed {
			d.Speeds = append(d.Speeds, pace{speed, param.SpellSpan(length, r.Unit)})
			if length <= wanted || d.Speed == 0 {
				d.Speed = speed
			}
		}
	}
	if d.Speeds == nil {
		d.Speed = wanted / r.InfectiousPeriod
		d.Speeds = []pace{{d.Speed, param.SpellSpan(wanted, r.Unit)}}
	}
	return d
}

const secondsPerDay = 24 * 3600

// roundLengths returns spans of time that people think in, in a unit of that many seconds or in an unknown one.
func roundLengths(unit float64) (lengths []float64) {
	if unit == 0 {
		for power := -6; power < 12; power++ {
			lengths = append(lengths, math.Pow10(power), 3*math.Pow10(power))
		}
		return lengths
	}
	for _, seconds := range []float64{1, 10, 60, 300, 1200, 3600, 4 * 3600, secondsPerDay, 7 * secondsPerDay, 30 * secondsPerDay, 180 * secondsPerDay, 730.5 * secondsPerDay} {
		lengths = append(lengths, seconds/unit)
	}
	return lengths
}

// clockAt says where in the record a simulated time falls.
func clockAt(r *network.Record, t float64) string {
	since := math.Mod(t*r.InfectiousPeriod, r.Span())
	seconds := (r.Origin + since) * r.Unit
	switch {
	case r.Unit == 0:
		return fmt.Sprintf("Time %.*f", max(0, 2-int(math.Log10(r.Span()))), r.Origin+since)
	case r.Dated && r.Tick*r.Unit >= secondsPerDay:
		return time.Unix(int64(seconds), 0).UTC().Format("Mon 2 Jan 2006")
	case r.Dated:
		return time.Unix(int64(seconds), 0).UTC().Format("Mon 2 Jan 2006, 15:04")
	}
	day := math.Floor(seconds/secondsPerDay) - math.Floor(r.Origin*r.Unit/secondsPerDay) + 1
	if r.Tick*r.Unit >= secondsPerDay {
		return fmt.Sprintf("Day %.0f", day)
	}
	return fmt.Sprintf("Day %.0f, %s", day, time.Unix(int64(seconds), 0).UTC().Format("15:04"))
}

// drawnContacts lists some of those that are on between drawn nodes, each as from<<12 | to.
func (s *session) drawnContacts() (pairs []uint32) {
	for _, m := range s.epidemic.InContact() {
		if from, to, drawn := s.scene.placesOf(m.From, m.To); drawn && len(pairs) < contactsInFrame {
			pairs = append(pairs, uint32(from<<12|to))
		}
	}
	return pairs
}

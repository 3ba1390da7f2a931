package generate

import (
	"encoding/json"
	"math"
	"strconv"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"sislab/sim/param"
)

// Whole is an integer setting whose zero value asks for the default. A 0
// written out in JSON is kept apart from that, so that [Spec.Complete] can
// refuse it instead of putting the default in its place.
type Whole int

// Real is to numbers what [Whole] is to integers.
type Real float64

// writtenZero stands for a 0 that came from JSON.
const writtenZero = math.MinInt32

// UnmarshalJSON implements [json.Unmarshaler].
func (w *Whole) UnmarshalJSON(data []byte) error { return unmarshalSetting(data, (*int)(w)) }

// UnmarshalJSON implements [json.Unmarshaler].
func (r *Real) UnmarshalJSON(data []byte) error { return unmarshalSetting(data, (*float64)(r)) }

// MarshalJSON implements [json.Marshaler].
func (w Whole) MarshalJSON() ([]byte, error) { return json.Marshal(asWritten(int(w))) }

// MarshalJSON implements [json.Marshaler].
func (r Real) MarshalJSON() ([]byte, error) { return json.Marshal(asWritten(float64(r))) }

func unmarshalSetting[T int | float64](data []byte, setting *T) error {
	var given *T
	if err := json.Unmarshal(data, &given); err != nil || given == nil {
		return err
	}
	if *setting = *given; *given == 0 {
		*setting = writtenZero
	}
	return nil
}

func asWritten[T ~int | ~float64](x T) T {
	if x == writtenZero {
		return 0
	}
	return x
}

// between checks that the named setting lies in low…high.
func (w Whole) between(name string, low, high int) error {
	if int(w) < low || int(w) > high {
		return param.Errorf(name, "%d is out of range: use a whole number from %d to %s", asWritten(w), low, grouped(high))
	}
	return nil
}

// Cutoff bounds the degrees of the configuration model. It is one of the names
// below or a degree in decimal digits; in JSON a degree is a number.
type Cutoff string

// The named cutoffs.
const (
	Structural  Cutoff = "structural" // √N, which leaves degrees uncorrelated
	Natural     Cutoff = "natural"    // N−1: no bound but the network's size
	Rigid       Cutoff = "rigid"      // kmin·N^(0.75/(γ−1)), which leaves no outliers
	MeanMaximum Cutoff = "mean"       // the mean largest degree under Natural
)

// UnmarshalJSON implements [json.Unmarshaler].
func (c *Cutoff) UnmarshalJSON(data []byte) error {
	var degree *float64
	if json.Unmarshal(data, &degree) == nil && degree != nil {
		*c = Cutoff(strconv.FormatFloat(*degree, 'f', -1, 64))
		return nil
	}
	return json.Unmarshal(data, (*string)(c))
}

// MarshalJSON implements [json.Marshaler].
func (c Cutoff) MarshalJSON() ([]byte, error) {
	if degree, err := strconv.Atoi(string(c)); err == nil {
		return json.Marshal(degree)
	}
	return json.Marshal(string(c))
}

// grouped writes n with commas between the thousands.
func grouped(n int) string { return message.NewPrinter(language.English).Sprint(n) }
